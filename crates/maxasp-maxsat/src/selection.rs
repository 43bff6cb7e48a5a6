//! Which engines work on a level, by the features of the formula.

use maxasp_formula::Stopped;

use crate::Engine;
use crate::crew::Post;
use crate::engines::{ihs, linear, mip, oll, one};
use crate::sat::Kind;
use crate::search::{Level, Search};

type Run = fn(&mut Search<'_>) -> Result<(), Stopped>;

/// An engine with its part of the time.
pub(crate) struct Member {
    pub(crate) post: Post,
    pub(crate) run: Run,
    pub(crate) share: f64,
}

/// The engines for a level. The first always reaches the optimum; others may give up.
pub(crate) fn members(level: Level<'_>) -> Vec<Member> {
    let member =
        |engine, kind, run: Run, share| Member { post: Post { engine, kind, copy: 0 }, run, share };
    let kind = Kind::Clausal;
    match level.settings.engine {
        Engine::Oll => vec![member(Engine::Oll, kind, oll::run, 1.0)],
        Engine::One => vec![member(Engine::One, kind, one::run, 1.0)],
        Engine::Linear => vec![member(Engine::Linear, Kind::Native, linear::run, 1.0)],
        Engine::Ihs => {
            vec![member(Engine::Ihs, kind, |it| ihs::run(it).and_then(|()| finish(it)), 1.0)]
        }
        Engine::Mip => vec![member(
            Engine::Mip,
            Kind::Native,
            |it| mip::run(it).and_then(|()| finish(it)),
            1.0,
        )],
        Engine::Auto => vec![
            member(Engine::Linear, Kind::Native, linear::run, 1.0),
            member(Engine::Oll, kind, oll::run, 1.0),
            member(Engine::Mip, Kind::Native, mip::run, 1.0),
        ],
    }
}

/// Completes in exact arithmetic a proof that floating point could not.
fn finish(search: &mut Search<'_>) -> Result<(), Stopped> {
    search.post.engine = Engine::Oll;
    oll::run(search)
}

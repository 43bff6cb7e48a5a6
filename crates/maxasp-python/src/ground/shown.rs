//! The symbols that a model can show.
//!
//! clingo's `Model.symbols` goes by the `#show` statements as they are now, also for atoms that
//! were grounded before them. An observer is not told of those statements, so they are read from
//! the source.

use std::sync::Arc;

use maxasp_parse::source::{Token, TokenKind, tokens};
use pyo3::PyResult;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::clingo::{Control, Signature, Symbol};

/// Atoms with their numbers.
type AtomList = Arc<[(Symbol, i32)]>;

pub(crate) struct Shown {
    control: Control,
    /// `None` until a statement names one, which means all.
    signatures: Option<FxHashSet<Signature>>,
    /// Each output of the program with its literal, which is 0 if it always holds.
    outputs: Vec<(Symbol, i32)>,
    /// The names of the first of them. Only consequences need these.
    names: Vec<String>,
    /// Each shown term with the literals that show it.
    terms: Vec<(Symbol, Vec<i32>)>,
    term_positions: FxHashMap<Symbol, usize>,
    /// The shown atoms and all atoms, once a model has asked for them.
    lists: [Option<AtomList>; 2],
}

impl Shown {
    pub(super) fn new(control: Control) -> Self {
        let (signatures, outputs, names, terms, term_positions, lists) = Default::default();
        Self { control, signatures, outputs, names, terms, term_positions, lists }
    }

    /// Notes `#show NAME/ARITY.`, or with an empty name `#show.`
    pub(crate) fn add_signature(
        &mut self,
        name: &[u8],
        arity: u32,
        is_positive: bool,
    ) -> PyResult<()> {
        let signature = self.control.signature(name, arity, is_positive)?;
        self.signatures.get_or_insert_default().insert(signature);
        self.forget_atoms();
        Ok(())
    }

    /// Notes the signatures that `source` shows. Returns the files that it includes, as terms.
    pub(crate) fn read(&mut self, source: &[u8]) -> PyResult<Vec<String>> {
        let (mut tokens, mut included) = (tokens(source), Vec::new());
        while let Some(first) = tokens.find(|token| token.is("#show") || token.is("#include")) {
            let rest: Vec<Token<'_>> = tokens.by_ref().take_while(|token| !token.is(".")).collect();
            let is_negative = rest.first().is_some_and(|token| token.is("-"));
            match &rest[usize::from(is_negative)..] {
                [path] if first.is("#include") => {
                    included.push(String::from_utf8_lossy(path.text).into())
                }
                [] => self.add_signature(b"", 0, true)?,
                [name, slash, arity] if name.kind == TokenKind::Identifier && slash.is("/") => {
                    if let Some(arity) =
                        arity.magnitude().filter(|_| arity.kind == TokenKind::Number)
                    {
                        self.add_signature(name.text, arity, !is_negative)?;
                    }
                }
                _ => {}
            }
        }
        Ok(included)
    }

    pub(super) fn add_output(&mut self, symbol: Symbol, literal: i32) {
        self.outputs.push((symbol, literal));
    }

    pub(super) fn add_term(&mut self, term: Symbol, literal: i32) {
        let position = *self.term_positions.entry(term).or_insert_with(|| {
            self.terms.push((term, Vec::new()));
            self.terms.len() - 1
        });
        self.terms[position].1.push(literal);
        self.add_output(term, literal);
    }

    /// Notes that there may be other atoms now.
    pub(super) fn forget_atoms(&mut self) {
        self.lists = Default::default();
    }

    /// The shown atoms, or else `all` of them.
    pub(crate) fn atoms(&mut self, all: bool) -> PyResult<AtomList> {
        let filter = self.signatures.as_ref().filter(|_| !all);
        let list = &mut self.lists[usize::from(filter.is_none())];
        if list.is_none() {
            *list = Some(
                self.control.atoms(|it| filter.is_none_or(|shown| shown.contains(&it)))?.into(),
            );
        }
        Ok(list.clone().unwrap_or_default())
    }

    pub(crate) fn terms(&self) -> &[(Symbol, Vec<i32>)] {
        &self.terms
    }

    /// Whether `literal` is that of an output.
    pub(crate) fn has_output(&self, literal: i32) -> bool {
        self.outputs.iter().any(|it| it.1 == literal)
    }

    /// Whether `symbol` is a term that several literals show.
    pub(crate) fn has_several_conditions(&self, symbol: Symbol) -> bool {
        self.term_positions.get(&symbol).is_some_and(|&at| self.terms[at].1.len() > 1)
    }

    /// The symbol and the literal of each output, and whether it is one of `names`.
    pub(crate) fn outputs_among(
        &mut self,
        names: &FxHashSet<&str>,
    ) -> PyResult<Vec<(Symbol, i32, bool)>> {
        for &(symbol, _) in &self.outputs[self.names.len()..] {
            self.names.push(self.control.text(symbol)?);
        }
        let named = self.outputs.iter().zip(&self.names);
        Ok(named
            .map(|(&(symbol, literal), name)| (symbol, literal, names.contains(&**name)))
            .collect())
    }
}

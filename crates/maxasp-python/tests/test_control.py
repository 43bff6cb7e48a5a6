"""`maxasp.Control`, for the most part by doing the same with `clingo.Control`."""

import functools
import gc
import tempfile
import threading
import unittest
import warnings
import weakref
from pathlib import Path

import clingo
from clingo import Function, Number, ast

import maxasp

from .programs import PIGEONS

A, B, C = map(Function, "abc")


def grounded(kind, text, *flags):
    control = kind(["-Wnone", *flags])
    control.add(text)
    control.ground()
    return control


def names(symbols):
    return " ".join(sorted(map(str, symbols)))


def models(control, *assumptions, **kinds):
    with control.solve(assumptions, yield_=True) as handle:
        return sorted(names(model.symbols(**kinds or {"shown": True})) for model in handle)


def flags(result):
    return str(result), result.exhausted, result.interrupted


def like_clingo(scenario):
    """A test that `scenario` returns the same for both kinds of `Control`."""

    @functools.wraps(scenario)
    def test(self):
        expected = scenario(self, clingo.Control)
        self.assertTrue(expected)
        self.assertEqual(scenario(self, maxasp.Control), expected)

    return test


def after_release(control, text):
    """Releases `a` between two calls, and then grounds `text`."""
    control.solve()
    control.release_external(A)
    control.solve()
    if not control.enable_cleanup:
        control.cleanup()
    control.add("later", [], text)
    control.ground([("later", [])])
    return models(control)


class FalseAtoms(unittest.TestCase):
    @like_clingo
    def test_what_a_release_has_made_false_can_be_external(self, kind):
        return after_release(grounded(kind, "#external a. b :- a."), "#external b. [true] c :- b.")

    @like_clingo
    def test_a_released_atom_of_a_constraint_can_be_external_again(self, kind):
        return after_release(grounded(kind, "#external a. {x}. :- a, x."), "#external a. [true]")

    @like_clingo
    def test_an_explicit_cleanup_renews_a_released_atom(self, kind):
        control = grounded(kind, "#external a.")
        control.enable_cleanup = False
        return after_release(control, "{a}.")

    @like_clingo
    def test_cleanup_drops_what_a_release_has_made_false(self, kind):
        control = grounded(kind, "#external a. b :- a. {c}.")
        after_release(control, "")
        control.cleanup()
        return sorted(str(atom.symbol) for atom in control.symbolic_atoms)

    @like_clingo
    def test_an_atom_that_only_a_search_shows_false_does_not_become_external(self, kind):
        text = "#external a. {b;c;d}. :- b,c,d. :- b,c,not d. :- b,not c,d. :- b,not c,not d."
        control = grounded(kind, text)
        found = after_release(control, "#external b. [true]")
        return found, control.symbolic_atoms[B].is_external


class Grounding(unittest.TestCase):
    def test_an_edge_of_a_later_step_loses_no_answer_set(self):
        # clingo 5.8.3 finds both only if the program comes in one step.
        text = "#external b. a :- not b. {a} :- b. #edge (0,2) : not a, b. #edge (1,0) : not a, b."
        control = grounded(maxasp.Control, text, "0")
        control.solve()
        control.add("later", [], "#edge (0,1) : a.")
        control.ground([("later", [])])
        control.assign_external(B, True)
        self.assertEqual(len(models(control)), 2)

    @like_clingo
    def test_a_context_gives_the_values_of_functions(self, kind):
        class Context:
            def around(self, x):
                return [Number(x.number - 1), Number(x.number + 1)]

        control = kind(["-c", "n=5"])
        control.add("p", ["k"], "p(@around(n+k)).")
        control.ground([("p", [Number(2)])], Context())
        return models(control), control.get_const("n")

    @like_clingo
    def test_the_backend_adds_each_kind_of_statement(self, kind):
        control = kind(["0", "--opt-mode=enum,9", "--project=project"])
        with control.backend() as backend:
            a, b, c, hidden = (*map(backend.add_atom, [A, B, C]), backend.add_atom())
            backend.add_rule([a, b, hidden], choice=True)
            backend.add_weight_rule([c], 3, [(a, 2), (-b, 1)])
            backend.add_minimize(2, [(a, 4), (b, -1)])
            backend.add_acyc_edge(1, 2, [a])
            backend.add_acyc_edge(2, 1, [b])
            backend.add_project([a, b])
            backend.add_assume([-c])
        with control.solve(yield_=True) as handle:
            first = sorted((str(model), model.cost, model.priority) for model in handle)
        return first, models(control)

    @like_clingo
    def test_an_observer_sees_the_program_and_the_solver_still_gets_it(self, kind):
        class Log:
            def __init__(self):
                self.events = []

            def rule(self, choice, head, body):
                self.events.append((choice, head, body))

            def assume(self, literals):
                self.events.append(literals)

            def end_step(self):
                self.events.append("end")

        control, log = kind(["0"]), Log()
        control.register_observer(log)
        control.add("{a}. b :- a.")
        control.ground()
        return models(control, (B, True)), log.events

    @like_clingo
    def test_an_observer_that_replaces_the_solver_leaves_nothing_to_solve(self, kind):
        control = kind()
        control.register_observer(clingo.Observer(), replace=True)
        control.add("a.")
        control.ground()
        return flags(control.solve())

    @like_clingo
    def test_a_later_show_statement_hides_earlier_atoms(self, kind):
        def by_builder(control):
            with ast.ProgramBuilder(control) as builder:
                ast.parse_string("#show -b/0.", builder.add)

        def by_file(control):
            with tempfile.TemporaryDirectory() as folder:
                Path(folder, "outer.lp").write_text('#include "inner.lp".')
                Path(folder, "inner.lp").write_text("%* #show a/0. *% #show c/1.")
                control.load(f"{folder}/outer.lp")

        results = []
        for show in by_builder, by_file, lambda it: it.add("#show."), lambda it: it.add("#show 1."):
            control = grounded(kind, "a. -b. c(1).")
            results.append(models(control))
            show(control)
            results.append(models(control))
            control.ground()
            results.append(models(control))
        return results, models(grounded(kind, "a. b.", "--show-preds=b/0"))

    @like_clingo
    def test_symbolic_atoms_tell_what_is_external_and_what_cleanup_has_found(self, kind):
        def state():
            atoms = control.symbolic_atoms
            return len(atoms), sorted((it.symbol, it.is_fact, it.is_external) for it in atoms)

        control = grounded(kind, "#external a. #external b. #external c. {c}. d :- not a.")
        states = [state()]
        control.release_external(A)
        control.solve()
        states.append(state())
        control.cleanup()
        return states, state(), A in control.symbolic_atoms

    @like_clingo
    def test_a_released_atom_takes_no_value_but_may_be_declared_again(self, kind):
        control = grounded(kind, "#external a. b :- a.", "0")
        number = control.symbolic_atoms[A].literal
        control.release_external(A)
        results = [models(control)]
        control.assign_external(number, True)
        results.append(models(control))
        control.add("again", [], "#external a. [free] c :- a.")
        control.ground([("again", [])])
        results.append(models(control))
        control.configuration.solve.enum_mode = "brave"
        control.solve(on_last=lambda model: results.append(names(model.symbols(shown=True))))
        return results

    @like_clingo
    def test_redefinition_is_an_error(self, kind):
        control = grounded(kind, "{a}. #program again. a.")
        control.solve()
        with self.assertRaises(RuntimeError) as raised:
            control.ground([("again", [])])
            control.solve()
        return str(raised.exception).partition(": ")[2] or str(raised.exception)

    @like_clingo
    def test_a_conflict_is_known_after_solving(self, kind):
        control = grounded(kind, "2 { a; b }. :- a, b.")
        before = control.is_conflicting, grounded(kind, ":- .").is_conflicting
        control.solve()
        return before, control.is_conflicting


class Solving(unittest.TestCase):
    @like_clingo
    def test_a_model_has_atoms_terms_and_their_complements(self, kind):
        control = grounded(kind, "{a; b}. c. #show a/0. #show t : b. #show u : not b.")
        with control.solve([(A, False), (B, True)], yield_=True) as handle:
            model, b = handle.model(), control.symbolic_atoms[B].literal
            model.extend([Number(7)])
            kinds = [{"atoms": True}, {"terms": True}, {"shown": True}, {"theory": True}]
            return (
                [names(model.symbols(**it, complement=not_)) for it in kinds for not_ in (0, 1)],
                [model.contains(it) for it in (A, B, C, Function("z"))],
                (model.is_true(b), model.is_true(-b), model.number, model.type, model.cost),
            )

    @like_clingo
    def test_optimal_models_are_numbered_anew(self, kind):
        control, seen = grounded(kind, "2 {a; b; c}. :~ a. [1]", "--opt-mode=optN"), []
        control.solve(on_model=lambda it: seen.append((it.optimality_proven, it.number, it.cost)))
        summary = control.statistics["summary"]
        return [it for it in seen if it[0]], summary["costs"], summary["models"]["optimal"]

    @like_clingo
    def test_the_last_model_knows_that_it_is_optimal(self, kind):
        seen = []
        control = grounded(kind, "1 {a; b}. :~ a. [2] :~ b. [3]")
        result = control.solve(on_last=lambda it: seen.append((str(it), it.optimality_proven)))
        return seen, flags(result)

    @like_clingo
    def test_a_callback_or_a_limit_ends_the_search(self, kind):
        control, finished = grounded(kind, "{a; b; c}.", "0"), []
        results = [control.solve(on_model=lambda _: False, on_finish=finished.append)]
        control.configuration.solve.models = 2
        results += [control.solve(), grounded(kind, "a.").solve(), *finished]
        limited = grounded(kind, PIGEONS, "--solve-limit=10")
        results += [limited.solve(), limited.solve()]
        return list(map(flags, results)), control.statistics["summary"]["models"]["enumerated"]

    @like_clingo
    def test_a_core_has_assumptions_and_external_atoms(self, kind):
        control, cores = grounded(kind, "{a}. #external c. :- a, not c."), []
        control.solve([(A, True)], on_core=cores.append)
        with control.solve([(A, True)], yield_=True) as handle:
            handle.get()
            cores.append(handle.core())
        return list(map(sorted, cores))

    @like_clingo
    def test_consequences(self, kind):
        results = []
        for mode in "brave", "cautious":
            control = grounded(kind, "1 {a; b} 1. c :- a. c :- b. {d}. :- d.", f"-e{mode}")
            literals = [control.symbolic_atoms[it].literal for it in (A, C)]
            control.solve(
                on_last=lambda it, literals=literals: results.append(
                    (names(it.symbols(shown=True)), it.type, [*map(it.is_consequence, literals)])
                )
            )
        return results

    @like_clingo
    def test_dom_rec_lists_the_minimal_sets_of_shown_atoms(self, kind):
        text = "{p(1..4)}. :- not p(1), not p(2). :- not p(2), not p(3). {q}. #show p/1."
        return models(grounded(kind, text, "0", "--heuristic=domain", "--dom-mod=5,16", "-edomRec"))

    @like_clingo
    def test_a_callback_adds_statistics(self, kind):
        def count(step, accumulated):
            step["calls"] = 1
            accumulated.update({"calls": lambda before: (before or 0) + 1})

        control = grounded(kind, "a.")
        control.solve(on_statistics=count)
        control.solve(on_statistics=count)
        statistics = control.statistics
        return statistics["user_step"], statistics["user_accu"], statistics["summary"]["call"]

    def test_a_clause_holds_for_the_rest_of_an_optimization(self):
        def on_model(model):
            self.assertFalse(costs and model.contains(A))
            costs.append(model.cost)
            model.context.add_clause([(A, False)])

        # With the padding, the portfolio optimizes. The first model is as bad as can be.
        for padding in "", "#external pad(1..5001).":
            text = f"{{a; p(1..9)}}. :~ not a. [1] :~ p(X). [X] {padding}"
            text += "#heuristic p(1..9). [1,true]"
            control, costs = grounded(maxasp.Control, text, "--heuristic=domain"), []
            self.assertTrue(control.solve(on_model=on_model).exhausted)
            self.assertIn(costs[-1], [[1]] if len(costs) > 1 else [[0]])
            control.solve(on_last=lambda model: self.assertEqual(model.cost, [0]))

    def test_an_exception_in_a_callback_comes_through_and_leaves_the_control_usable(self):
        control = grounded(maxasp.Control, "{a}.", "0")
        with self.assertRaises(ZeroDivisionError):
            control.solve(on_model=lambda _: 1 / 0)
        with self.assertRaises(ZeroDivisionError):
            control.solve(on_model=lambda _: 1 / 0, async_=True).get()
        self.assertEqual(models(control), ["", "a"])

    def test_a_model_outlives_its_call_and_a_control_needs_no_collector(self):
        gc.disable()
        self.addCleanup(gc.enable)
        control, kept = grounded(maxasp.Control, "a. #program next. b."), []
        control.solve(on_model=kept.append)
        control.ground([("next", [])])
        control.solve()
        reference = weakref.ref(control)
        del control
        self.assertEqual(str(kept.pop()), "a")
        self.assertIsNone(reference())


class Handles(unittest.TestCase):
    @like_clingo
    def test_a_handle_yields_with_or_without_a_thread(self, kind):
        results = []
        for async_ in False, True:
            control = grounded(kind, "1 {a; b} 1.", "0")
            with control.solve(yield_=True, async_=async_) as handle:
                results += [sorted(map(str, handle)), flags(handle.get()), handle.model()]
            with control.solve(yield_=True, async_=async_) as handle:
                results += [handle.wait(), flags(handle.get()), handle.model().number]
                handle.resume()
                results.append(handle.model().number)
        return results

    @like_clingo
    def test_cancel_and_interrupt_end_a_search(self, kind):
        control, results = grounded(kind, PIGEONS), []
        for end in lambda handle: handle.cancel(), lambda _: control.interrupt():
            with control.solve(async_=True, on_finish=results.append) as handle:
                self.assertFalse(handle.wait(0.05))
                end(handle)
                results.append(handle.get())
        control.assign_external(Function("easy"), True)
        return list(map(flags, results)), control.solve().satisfiable

    @like_clingo
    def test_an_interrupt_between_calls_ends_the_next(self, kind):
        control = grounded(kind, "{a}.")
        control.interrupt()
        return flags(control.solve()), flags(control.solve())

    def test_other_threads_run_during_a_search(self):
        control = grounded(maxasp.Control, PIGEONS)
        threading.Timer(0.2, control.interrupt).start()
        self.assertTrue(control.solve().interrupted)

    def test_a_second_search_at_once_is_refused(self):
        control = grounded(maxasp.Control, "{a}.", "0")
        with control.solve(yield_=True), self.assertRaisesRegex(maxasp.Error, "under way"):
            control.solve()


class Refusals(unittest.TestCase):
    def test_what_maxasp_cannot_do_is_an_error(self):
        theory = "#theory t { term { }; &a/0 : term, any }. :- &a { 1 }."
        for cause, attempt in {
            "propagators": lambda: maxasp.Control().register_propagator(object()),
            "theory atoms": lambda: grounded(maxasp.Control, theory),
            "remove costs": lambda: maxasp.Control().remove_minimize(),
            "projection": lambda: maxasp.Control().replace_project([]),
            "supp_models": lambda: maxasp.Control(["--supp-models"]).solve(),
            "domRec": lambda: maxasp.Control(["-edomRec", "--heuristic=domain"]).solve(),
        }.items():
            with self.subTest(cause), self.assertRaisesRegex(maxasp.UnsupportedError, cause):
                attempt()

    def test_a_sum_that_gringo_gets_wrong_is_an_error(self):
        text = "{a;b;c}. :- #sum{1500000000:a; 1500000001:b; -1500000002:c} < 1000000000."
        with self.assertRaisesRegex(maxasp.InputError, "32-bit"):
            grounded(maxasp.Control, text).solve()

    def test_an_option_that_tunes_clasp_draws_one_warning(self):
        control = maxasp.Control(["--opt-strat=usc", "--models=2", "-t2", "-c", "n=1"])
        control.configuration.solver.restarts = "no"
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            control.solve()
            control.solve()
        self.assertEqual([it.category for it in caught], [maxasp.IgnoredOptionWarning])
        self.assertTrue(str(caught[0].message).endswith(": --opt-strat, solver.restarts"))

    def test_it_has_each_public_member_of_clingos_classes_itself(self):
        from maxasp import _model, _solving

        for ours in maxasp.Control, _model.Model, _solving.SolveHandle:
            public = {name for name in vars(ours.__base__) if not name.startswith("_")}
            self.assertEqual(public - set(vars(ours)), set())

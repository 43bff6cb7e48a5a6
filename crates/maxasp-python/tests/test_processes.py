"""What takes a process of its own: the commands, `install`, `clingo_main` and signals."""

import ctypes
import json
import resource
import signal
import subprocess
import sys
import textwrap
import time
import unittest

import maxasp._native

from .programs import DRINK, PIGEONS, ROOT

MAXASP = [sys.executable, "-m", "maxasp"]


def run(words, text="", **options):
    return subprocess.run(
        words, input=text, capture_output=True, text=True, timeout=120, cwd=ROOT, **options
    )


def python(code, *arguments, text=""):
    return run([sys.executable, "-c", textwrap.dedent(code), *arguments], text)


def script(code):
    return f"#script (python)\n{textwrap.dedent(code)}\n#end.\n"


class Commands(unittest.TestCase):
    def assert_prints(self, ended, code, output):
        self.assertEqual((ended.returncode, ended.stdout), (code, output), ended.stderr)

    def test_both_commands_run(self):
        ended = run([*MAXASP, "-V0", "--quiet=1"], DRINK)
        self.assertEqual((ended.returncode, ended.stdout[:22]), (30, "coffee\nOptimization: 2"))
        ended = python("from maxasp._command import run_lp2wcnf; run_lp2wcnf()", text=DRINK)
        self.assertEqual((ended.returncode, ended.stdout[:16]), (0, "c maxasp version"))
        self.assert_prints(run([*MAXASP, "--text"], "a."), 0, "a.\n")
        self.assertIn("with Python 3.", run([*MAXASP, "--version"]).stdout)

    def test_a_lack_of_memory_has_its_exit_code(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (800 << 20, 800 << 20))

        ended = run(MAXASP, "{ p(1..100000000) }.", preexec_fn=limit)
        self.assertEqual(ended.returncode, 33, ended.stderr)

    def test_functions_of_a_script_serve_any_command(self):
        text = script("import clingo\nprint('hello')\ndef f(x): return clingo.Number(x.number + 1)")
        ended = run([*MAXASP, "-V0", "--top=1"], text + "p(@f(1)). [5]")
        self.assert_prints(ended, 30, "p(2)\nOptimization: 0\nOPTIMUM FOUND\n")
        self.assertIn("hello", ended.stderr)
        self.assertIn("p(2)", run([*MAXASP, "translate"], text + "{ p(@f(1)) }.").stdout)

    def test_main_takes_over_with_the_options_and_the_output_of_the_command(self):
        text = script("""
            import clingo
            def main(control):
                print(control.configuration.solve.models, control.get_const("n"))
                control.ground()
                control.solve(on_model=lambda model: model.extend([clingo.Number(7)]))
                control.ground([("more", [])])
                control.solve()
        """)
        text += "p(n). #program more. :- p(n)."
        ended = run([*MAXASP, "0", "-V0", "-c", "n=3"], text)
        self.assert_prints(ended, 20, "0 3\np(3) 7\nUNSATISFIABLE\n")
        output = json.loads(
            run([*MAXASP, "--outf=2", "-cn=3"], text.replace("print", "max(1, 2) or ")).stdout
        )
        self.assertEqual(
            (output["Calls"], len(output["Call"]), output["Models"]["Number"]), (2, 2, 1)
        )

    def test_incmode_may_have_a_script(self):
        text = script("import clingo\ndef last(): return clingo.Number(2)")
        text += "#include <incmode>. #program check(t). :- query(t), t < @last()."
        self.assert_prints(run([*MAXASP, "-V0"], text), 10, "query(2)\nSATISFIABLE\n")

    def test_a_failure_of_a_script_is_told(self):
        for code, complaint in [
            ("def main(control): 1 / 0", "ZeroDivisionError"),
            ("def main(control): control.register_propagator(None)", "not support propagators"),
            ("def f(): return 1 / 0", "ZeroDivisionError"),
            ("globals()['main'] = print", "defines main"),
        ]:
            with self.subTest(code):
                ended = run(MAXASP, script(code) + "p(@f()).")
                self.assertEqual(ended.returncode, 65)
                self.assertIn(complaint, ended.stderr)

    def test_the_time_limit_ends_main_wherever_it_is(self):
        for body in "control.ground()\n while True: control.solve()", "while True: pass":
            ended = run(
                [*MAXASP, "--time-limit=1"], script(f"def main(control):\n {body}") + PIGEONS
            )
            self.assertEqual(ended.returncode, 1, ended.stderr)
            self.assertIn("TIME LIMIT   : 1", ended.stdout)


class Install(unittest.TestCase):
    def test_it_reaches_names_that_were_imported_before(self):
        ended = python("""
            import clingo, maxasp
            from clingo import Control, clingo_main
            maxasp.install()
            maxasp.install()
            assert Control is clingo.Control is clingo.control.Control is maxasp.Control
            assert clingo_main is clingo.application.clingo_main is maxasp.clingo_main
            print(Control().solve())
        """)
        self.assertEqual(ended.stdout, "SAT\n", ended.stderr)

    def test_it_refuses_to_leave_a_derived_class_with_clasp(self):
        ended = python("import clingo, maxasp\nclass Mine(clingo.Control): pass\nmaxasp.install()")
        self.assertIn("call maxasp.install() before Mine is defined", ended.stderr)

    def test_an_application_has_its_options_and_prints_its_models(self):
        application = """
            import clingo, maxasp
            from sys import stdout
            maxasp.install()
            class Application(clingo.Application):
                loud, size = clingo.Flag(), None
                def register_options(self, options):
                    def parse(value):
                        self.size = value
                        return value.isdigit()
                    options.add("Mine", "size,z", "How many", parse)
                    options.add_flag("Mine", "loud", "Whether to shout", self.loud)
                def print_model(self, model, printer):
                    print("LOUD" if self.loud else "soft", file=stdout)
                    printer()
                def main(self, control, files):
                    control.add(f"p({self.size},{len(files)}).")
                    control.ground()
                    control.solve()
            print(clingo.clingo_main(Application()))
        """
        ended = python(application, "--loud", "-z", "4", "-V0", "file")
        self.assertEqual(ended.stdout, "LOUD\np(4,1)\nSATISFIABLE\n10\n", ended.stderr)
        self.assertEqual(python(application, "--size=x").stdout, "65\n")


class Process(unittest.TestCase):
    def test_ctrl_c_stops_each_search(self):
        # A shell starts its background jobs with the signal ignored, and children inherit that.
        heed = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        control = "c = maxasp.Control(); c.add(text); c.ground(); search = c.solve"
        for setup in (
            control,
            control + "(async_=True).get",
            "search = maxasp.solve(text).last",
            "search = lambda: maxasp.why(text)",
            "search = lambda: maxasp.translate('p(0). p(X+1) :- p(X), #count { 1..999 } > 0.')",
        ):
            code = f"import maxasp\ntext = {PIGEONS!r}\n{setup}\ntry:\n print(flush=True); search()"
            code += "\nexcept KeyboardInterrupt: print('stopped')"
            with self.subTest(setup):
                child = subprocess.Popen(
                    [sys.executable, "-c", heed + code], stdout=subprocess.PIPE
                )
                self.addCleanup(child.kill)
                child.stdout.readline()
                time.sleep(0.4)
                child.send_signal(signal.SIGINT)
                self.assertEqual(
                    (child.communicate(timeout=60)[0], child.returncode), (b"stopped\n", 0)
                )

    def test_our_gringo_exports_no_symbol(self):
        library = ctypes.CDLL(maxasp._native.__file__)
        self.assertTrue(hasattr(library, "PyInit__native"))
        self.assertFalse(hasattr(library, "clingo_control_new"))

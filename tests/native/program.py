#!/usr/bin/env python3
"""What only a real process shows: live pipes, signals, redirection and terminals.

    program.py CURVEFIT
"""
import json
import os
import pty
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from subprocess import PIPE

CURVEFIT = sys.argv.pop(1)
POINTS = ("2,0\n", "0,2\n", "-2,0\n")


class ProgramTests(unittest.TestCase):
    def setUp(self):
        signal.alarm(60)  # a result that is not flushed shows as a hang
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def live_stream(self):
        """A stream that has answered each of three points before being given the next."""
        stream = self.enterContext(subprocess.Popen(
            [CURVEFIT, "stream", "-", "--json"], stdin=PIPE, stdout=PIPE, stderr=PIPE, text=True, bufsize=1,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)))
        for count, point in enumerate(POINTS, 1):
            stream.stdin.write(point)
            result = json.loads(stream.stdout.readline())
            self.assertEqual(count, result["count"])
        self.assertAlmostEqual(2, result["radius"], 12)
        return stream

    def assert_ends_cleanly(self, stream):
        self.assertEqual((0, ""), (stream.wait(), stream.stderr.read()))

    def test_end_of_input(self):
        stream = self.live_stream()
        stream.stdin.close()
        self.assert_ends_cleanly(stream)

    def test_interrupt(self):
        stream = self.live_stream()
        stream.send_signal(signal.SIGINT)
        self.assert_ends_cleanly(stream)

    def test_closed_pipe(self):
        stream = self.live_stream()
        stream.stdout.close()
        stream.stdin.write(POINTS[0])
        self.assert_ends_cleanly(stream)

    def shell(self, script):
        (self.folder / "in.csv").write_text("".join(POINTS))
        return subprocess.run(["bash", "-c", script, CURVEFIT], cwd=self.folder, capture_output=True, text=True)

    def test_two_runs_share_one_redirection(self):
        self.assertEqual("2\n", self.shell('("$0" fit in.csv --json; "$0" fit in.csv --json) >out; wc -l <out').stdout)

    def test_redirected_input_is_not_overwritten(self):
        self.assertEqual(2, self.shell('"$0" fit - --residuals in.csv <in.csv').returncode)

    def test_a_pipe_can_be_an_output(self):
        self.assertIn("line,x,y,residual", self.shell('"$0" fit in.csv --residuals /dev/stdout').stdout)

    def test_a_full_disk_is_an_error(self):
        self.assertEqual(2, self.shell('"$0" fit in.csv >/dev/full').returncode)

    def test_progress_shows_only_on_a_terminal(self):
        command = [CURVEFIT, "efficiency", "--trials", "1000000"]
        leader, follower = pty.openpty()
        subprocess.run(command, stdout=PIPE, stderr=follower, check=True)
        self.assertIn(b"simulating", os.read(leader, 4096))
        self.assertEqual(b"", subprocess.run(command, capture_output=True).stderr)


unittest.main()

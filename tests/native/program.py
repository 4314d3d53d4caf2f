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
import time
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

    def test_a_stream_that_cannot_be_used_is_an_error(self):
        for script in ['"$0" fit none.csv 2>/dev/full', '"$0" fit none.csv 2>&-', '"$0" fit - <&-', '"$0" fit in.csv >&-']:
            self.assertEqual(2, self.shell(f"timeout 20 {script}").returncode, script)
        self.assertIn("standard input is closed", self.shell('"$0" fit - <&-').stderr)

    def test_a_limit_on_file_size_leaves_no_file(self):
        result = self.shell('ulimit -f 1; "$0" fit in.csv --report page.html')
        self.assertEqual((2, ["in.csv"]), (result.returncode, os.listdir(self.folder)))
        self.assertIn("limit on its size", result.stderr)

    def test_a_lack_of_memory_is_an_error(self):
        result = self.shell('yes 1,2 | head -n 30000000 | DOTNET_GCHeapHardLimit=4000000 "$0" fit -')
        self.assertEqual(2, result.returncode)
        self.assertIn("not enough memory", result.stderr)

    def test_no_message_is_a_resource_key(self):
        for script in ['"$0" fit ' + "n" * 300, '"$0" fit in.csv --plot ' + "n" * 300, '"$0" fit /proc/self/mem', '"$0" fit ""']:
            result = self.shell(script)
            self.assertEqual(2, result.returncode, script)
            self.assertNotRegex(result.stderr, "[A-Za-z]_[A-Z]")

    def test_pipes_that_do_not_block_are_waited_for(self):
        (source, feed), (drain, sink) = os.pipe(), os.pipe()
        os.set_blocking(source, False)
        os.set_blocking(sink, False)
        process = subprocess.Popen([CURVEFIT, "stream", "-", "--json"], stdin=source, stdout=sink)
        os.close(sink)
        time.sleep(0.3)
        os.write(feed, "".join(POINTS[i % len(POINTS)] for i in range(1000)).encode())
        os.close(feed)
        time.sleep(0.3)
        with open(drain) as results:
            self.assertEqual((1000, 0), (len(results.readlines()), process.wait()))

    def test_progress_shows_only_on_a_terminal(self):
        command = [CURVEFIT, "efficiency", "--trials", "1000000"]
        leader, follower = pty.openpty()
        subprocess.run(command, stdout=PIPE, stderr=follower, check=True)
        self.assertIn(b"simulating", os.read(leader, 4096))
        self.assertEqual(b"", subprocess.run(command, capture_output=True).stderr)


unittest.main()

"""Jupyter's own suite, which also checks each message against its schema."""

import jupyter_kernel_test
from harness import wait_until


class TestKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "socle"
    language_name = "macaulay2"
    file_extension = ".m2"

    code_hello_world = 'print "hello, world"'
    code_stderr = 'stderr << "oops" << endl;'
    completion_samples = [{"text": "toExternalStr", "matches": {"toExternalString"}}]
    complete_code_samples = ["1", "f = x -> x + 1", "-- a comment", "{1,\n2}"]
    incomplete_code_samples = ["f(1,", '"open', "1 +", "-* open", "if true then"]
    invalid_code_samples = ["1 + )", "{1)"]
    code_generate_error = 'error "boom"'
    code_execute_result = [{"code": "1+2+3", "result": "6"}, {"code": "{1, 2} | {3}", "result": "{1, 2, 3}"}]
    code_display_data = [{"code": "3/4\n5;", "mime": "text/html"}, {"code": "3/4\n5;", "mime": "text/latex"}]
    code_history_pattern = "1?2*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "apply"

    # Socle has no pager and never clears output.
    test_pager = test_clear_output = None


class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "socle"
    support_iopub_welcome = True

    def tearDown(self):
        # Stopped before its first beat, the client's heartbeat thread opens sockets until none is left.
        wait_until(self.kc.hb_channel.is_beating)

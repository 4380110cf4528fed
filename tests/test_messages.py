"""What each request is answered with."""

import signal

import pytest
from harness import PATIENCE


@pytest.mark.parametrize("channel", ["shell", "control"])
def test_kernel_info(kernel, channel):
    info = kernel.ask("kernel_info_request", channel)
    assert info.types == ["busy", "idle"]
    assert info.reply["protocol_version"] == "5.5"
    assert info.reply["supported_features"] == []
    assert info.reply["language_info"]["pygments_lexer"] == "macaulay2"


def test_starting_is_published_once(kernel):
    kernel.ask("kernel_info_request", "control")
    kernel.execute("1")
    assert [m["content"].get("execution_state") for m in kernel.unclaimed].count("starting") == 1


def test_outputs_come_in_order(kernel):
    cell = kernel.execute('print "a"\n1\nprint "b"\n2')
    assert cell.types == ["busy", "execute_input", "stream", "display_data", "stream", "execute_result", "idle"]
    assert cell.text == "2"


def test_count_rises_only_with_store_history(kernel):
    assert kernel.execute("1").reply["execution_count"] == 1
    assert kernel.execute("1", store_history=False).reply["execution_count"] == 1
    silent = kernel.execute('print "a"; x = 7', silent=True)
    assert (silent.types, silent.reply["execution_count"]) == (["busy", "idle"], 1)
    assert kernel.execute("1 + )").reply["execution_count"] == 2
    assert kernel.execute("x").text == "7"


def test_user_expressions(kernel):
    values = kernel.execute("x = 3;", user_expressions={"good": "x^2", "bad": "x x"}).reply["user_expressions"]
    assert values["good"]["data"]["text/plain"] == "9"
    assert values["bad"]["status"] == "error"


@pytest.mark.parametrize("code", ["1 + )", 'gcd("a", 1)', "aply({1}, i -> i)", "f = n -> 1 + f(n + 1); f 0"])
def test_failure_ends_only_the_cell(kernel, code):
    kernel.execute("kept = 42")
    cell = kernel.execute(code)
    (error,) = cell.contents("error")
    assert cell.reply["status"] == "error"
    assert error["evalue"].splitlines()[0] in "\n".join(error["traceback"])
    assert "\n".join(error["traceback"]).isascii()
    assert kernel.execute("kept").text == "42"


def test_failure_aborts_the_queued_cells(kernel):
    requests = [kernel.run_forever(), kernel.submit("x = 1"), kernel.send("kernel_info_request"), kernel.submit("2")]
    kernel.manager.interrupt_kernel()
    assert [kernel.collect(r).reply["status"] for r in requests] == ["error", "aborted", "ok", "aborted"]
    assert kernel.execute("x").text == "x"


def test_fast_failure_aborts_the_rest_of_run_all(kernel):
    requests = [kernel.submit(code) for code in ['error "first"'] + ["1"] * 20]
    assert [kernel.collect(r).reply["status"] for r in requests] == ["error"] + ["aborted"] * 20


def test_failure_without_stop_on_error(kernel):
    requests = [kernel.submit('error "first"', stop_on_error=False), kernel.submit("1")]
    assert [kernel.collect(r).reply["status"] for r in requests] == ["error", "ok"]


def test_completion_counts_code_points(kernel):
    kernel.execute("myValue = 1; myOther = 2;")
    code = '"𝕍" | my + 1'
    reply = kernel.ask("complete_request", code=code, cursor_pos=8).reply
    assert (reply["matches"], reply["cursor_start"], reply["cursor_end"]) == (["myOther", "myValue"], 6, 8)
    types = reply["metadata"]["_jupyter_types_experimental"]
    assert [(t["start"], t["end"], t["text"]) for t in types] == [(6, 8, "myOther"), (6, 8, "myValue")]
    assert kernel.ask("complete_request", code="myV", cursor_pos=99).reply["matches"] == ["myValue"]
    assert kernel.ask("complete_request", code="myV", cursor_pos=-5).reply["cursor_start"] == 0
    assert kernel.ask("complete_request", code="zzzz", cursor_pos=4).reply["matches"] == []


def test_inspect(kernel):
    for code in ("apply", '"𝕍"; apply({1, 2}, '):
        reply = kernel.ask("inspect_request", code=code, cursor_pos=len(code)).reply
        assert "apply" in reply["data"]["text/markdown"]
        assert "apply" in reply["data"]["text/plain"]
    assert kernel.ask("inspect_request", code="zzzz", cursor_pos=2).reply["found"] is False


def test_is_complete_gives_an_indent(kernel):
    reply = kernel.ask("is_complete_request", code="f(1,").reply
    assert (reply["status"], reply["indent"].strip()) == ("incomplete", "")


def test_history(kernel):
    for code in ("1+1", "x = 2;", "1+1"):
        kernel.execute(code)

    def history(access, **options):
        return kernel.ask("history_request", hist_access_type=access, **options).reply["history"]

    assert history("tail", n=2, output=True) == [[1, 2, ["x = 2;", None]], [1, 3, ["1+1", "2"]]]
    assert history("range", session=0, start=1, stop=2) == [[1, 1, "1+1"]]
    assert history("search", pattern="1+*", unique=True) == [[1, 3, "1+1"]]
    assert history("search", pattern="none") == []


def test_comms_are_closed(kernel):
    assert kernel.ask("comm_info_request").reply["comms"] == {}
    opened = kernel.published(kernel.send("comm_open", comm_id="c1", target_name="t", data={}))
    assert [m["content"]["comm_id"] for m in opened if m["msg_type"] == "comm_close"] == ["c1"]
    assert len(kernel.published(kernel.send("comm_msg", comm_id="c1", data={}))) == 2


def test_unknown_and_malformed_requests_are_answered(kernel):
    for exchange in (kernel.ask("unheard_of_request"), kernel.ask("execute_request", code=5)):
        assert (exchange.types, exchange.reply["status"]) == (["busy", "idle"], "error")


@pytest.mark.parametrize("how", ["message", "signal"])
def test_interrupt(kernel, how):
    kernel.execute("kept = 42")
    request = kernel.run_forever()
    assert kernel.ask("kernel_info_request", "control").reply["status"] == "ok"
    if how == "message":
        kernel.ask("interrupt_request", "control")
    else:
        kernel.process.send_signal(signal.SIGINT)
    assert "interrupted" in kernel.collect(request).reply["evalue"]
    assert kernel.execute("kept").text == "42"


def test_interrupt_when_idle_does_nothing(kernel):
    kernel.ask("interrupt_request", "control")
    assert kernel.execute("n = 0; for i to 100000 do n = n + 1; n").text == "100001"


@pytest.mark.parametrize(("channel", "restart"), [("control", True), ("shell", False)])
def test_shutdown_during_a_cell(kernel, channel, restart):
    kernel.run_forever()
    request = kernel.send("shutdown_request", channel, restart=restart)
    reply = {"msg_type": None}
    while reply["msg_type"] != "shutdown_reply":
        reply = getattr(kernel.client, f"get_{channel}_msg")(timeout=PATIENCE)
    assert reply["content"] == {"status": "ok", "restart": restart}
    assert len(kernel.published(request)) == 2
    assert kernel.process.wait(PATIENCE) == 0


def test_sigterm(kernel):
    request = kernel.run_forever()
    kernel.process.terminate()
    assert kernel.collect(request).reply["status"] == "error"
    assert kernel.process.wait(PATIENCE) == 0


def test_read(kernel):
    request = kernel.submit('print "before"; read "name? "', allow_stdin=True)
    question = kernel.client.get_stdin_msg(timeout=PATIENCE)
    assert (question["content"]["prompt"], question["parent_header"]["msg_id"]) == ("name? ", request)
    kernel.await_published(request, lambda message: message["msg_type"] == "stream")
    kernel.client.input("Noether")
    assert kernel.collect(request).text == "Noether"


def test_read_is_interrupted_and_discards_stale_answers(kernel):
    request = kernel.submit('read "first? "', allow_stdin=True)
    first = kernel.client.get_stdin_msg(timeout=PATIENCE)
    kernel.manager.interrupt_kernel()
    assert "interrupted" in kernel.collect(request).reply["evalue"]
    request = kernel.submit('read "second? "', allow_stdin=True)
    second = kernel.client.get_stdin_msg(timeout=PATIENCE)
    for question, value in ((first, "stale"), (second, "fresh")):
        kernel.client.stdin_channel.send(kernel.client.session.msg("input_reply", {"value": value}, parent=question))
    assert kernel.collect(request).text == "fresh"


def test_read_without_stdin_fails(kernel):
    assert "input" in kernel.execute('read "name? "', allow_stdin=False).reply["evalue"]


def test_a_million_lines(kernel):
    cell = kernel.execute("for i from 1 to 1000000 do print i")
    lines = cell.stream().splitlines()
    assert lines[:3] + lines[-2:] == ["1", "2", "3", "999999", "1000000"]
    assert 900_000 < len(cell.stream()) <= 1_000_000
    assert "too much output" in cell.stream("stderr")


def test_too_many_values(kernel):
    cell = kernel.execute("\n".join(str(i) for i in range(601)))
    assert (len(cell.contents("display_data")), cell.text) == (500, "600")
    assert "100 more values" in cell.stream("stderr")


def test_progress_updates_one_line_and_empties_it(kernel):
    request = kernel.run_forever(allow_stdin=True)
    kernel.await_published(request, lambda message: message["msg_type"] == "update_display_data")
    kernel.manager.interrupt_kernel()
    cell = kernel.collect(request)
    (shown,), updates = cell.contents("display_data"), cell.contents("update_display_data")
    assert {update["transient"]["display_id"] for update in updates} == {shown["transient"]["display_id"]}
    assert updates[-1]["data"] == {}


def test_no_progress_without_stdin(kernel):
    cell = kernel.execute("t = cpuTime(); while cpuTime() < t + 1.5 do 1", allow_stdin=False)
    assert cell.types == ["busy", "execute_input", "idle"]


def test_memory_cap_ends_only_the_cell(start):
    kernel = start(env={"SOCLE_MEMORY": "200MB"})
    kernel.execute("kept = 42")
    assert "memory" in kernel.execute('(s := "x"; while true do s = s | s)').reply["evalue"]
    assert kernel.execute("kept").text == "42"

"""Whatever ends a cell, the next one still sees the session's values."""

import time

import pytest
from endless import ENDLESS

EXCESSES = {
    "recursion": ("f = n -> 1 + f(n + 1); f 0", "recursion"),
    "brackets": ("(" * 300_000 + "1" + ")" * 300_000, "nest"),
    "power": ("2^(2^40)", "bits"),
    "list": ("toList(1..10^11)", "memory"),
    "string": ('s = "x"; while true do s = s | s', "memory"),
    "basis": ("R = QQ[x_1..x_40]; basis(30, R)", "memory"),
}
KEEP, RECALL = "K = QQ[u,v]; kept = ideal(u^2, v^3 - u);", "degree kept"


@pytest.mark.parametrize("name", ENDLESS)
def test_interrupt(kernel, name):
    preparation, code = ENDLESS[name]
    assert kernel.execute(KEEP + preparation).reply["status"] == "ok"
    request = kernel.submit('print "running";' + code)
    kernel.await_published(request, lambda message: message["msg_type"] == "stream")
    time.sleep(0.3)
    kernel.manager.interrupt_kernel()
    assert "interrupted" in kernel.collect(request).reply["evalue"]
    assert kernel.execute(RECALL).text == "6"


@pytest.mark.parametrize("name", EXCESSES)
def test_excess(start, name):
    code, cause = EXCESSES[name]
    kernel = start(env={"SOCLE_MEMORY": "1GB"})
    kernel.execute(KEEP)
    assert cause in kernel.execute(code).reply["evalue"]
    assert kernel.execute(RECALL).text == "6"

"""Socle behind jupyter-kernel-gateway, on loopback."""

import json
import urllib.request
from contextlib import closing

from harness import PATIENCE, TOKEN, serve
from jupyter_client.session import Session
from websocket import create_connection


def post(address, path):
    body, headers = b'{"name": "socle"}', {"Authorization": f"token {TOKEN}"}
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(urllib.request.Request(f"http://{address}/api/{path}", body, headers), timeout=PATIENCE) as reply:
        return json.loads(reply.read() or "null")


def connect(address, kernel):
    url = f"ws://{address}/api/kernels/{kernel}/channels?token={TOKEN}"
    return closing(create_connection(url, timeout=PATIENCE, http_no_proxy=["*"]))


def submit(socket, code):
    socket.send(json.dumps({**Session().msg("execute_request", {"code": code}), "channel": "shell"}, default=str))


def receive(socket, msg_type):
    while (message := json.loads(socket.recv()))["msg_type"] != msg_type:
        pass
    return message["content"]


def evaluate(socket, code):
    submit(socket, code)
    return receive(socket, "execute_result")["data"]["text/plain"]


def test_students_have_their_own_sessions(tmp_path, monkeypatch):
    monkeypatch.setenv("SOCLE_THREADS", "1")
    options = ["--KernelGatewayApp.port_retries=0", f"--KernelGatewayApp.auth_token={TOKEN}"]
    with serve("kernel_gateway", options, tmp_path) as address:
        ids = [post(address, "kernels")["id"] for _ in range(2)]
        with connect(address, ids[0]) as first, connect(address, ids[1]) as second:
            assert evaluate(first, "R = QQ[x,y]; I = ideal(x^2, y^3); allowableThreads") == "1"
            submit(first, 'print "running"; while true do 1')
            receive(first, "stream")
            assert evaluate(second, "class I") == "Symbol"
            post(address, f"kernels/{ids[0]}/interrupt")
            assert "interrupted" in receive(first, "error")["evalue"]
        with connect(address, ids[0]) as again:
            assert evaluate(again, "degree I") == "6"

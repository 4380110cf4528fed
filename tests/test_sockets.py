"""Clients that start early, stall, reconnect or send nonsense, and the kernel's life as a process."""

import json
import os
import re
import socket
import subprocess
import sys
import time

import psutil
import pytest
import zmq
from harness import PATIENCE, SOCLE, wait_until
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session
from zmq.utils.monitor import recv_monitor_message

GREETING = (b"\xff" + bytes(8) + b"\x7f\x03\x00NULL").ljust(64, b"\0")
READY = b"\x04\x1c\x05READY\x0bSocket-Type\0\0\0\x06DEALER"


@pytest.fixture
def connect(kernel):
    """Returns a function that connects one more socket to the kernel."""
    context = zmq.Context()

    def connect(kind, port, **options):
        sock = context.socket(kind)
        for name, value in {"rcvtimeo": PATIENCE * 1000, **options}.items():
            setattr(sock, name, value)
        sock.connect(f"tcp://{kernel.manager.ip}:{getattr(kernel.manager, port + '_port')}")
        return sock

    yield connect
    context.destroy(linger=0)


def new_session(kernel):
    return Session(key=kernel.manager.session.key)


def test_a_cell_sent_at_once_keeps_its_output(start):
    for _ in range(10):
        assert start(wait=False).execute('print "first"').stream() == "first\n"


def test_a_late_client_keeps_its_first_output(tmp_path):
    path, _ = write_connection_file(str(tmp_path / "connection.json"), ip="127.0.0.1", key=b"k")
    client = BlockingKernelClient(connection_file=path)
    client.load_connection_file()
    with subprocess.Popen([SOCLE, "kernel", path]) as process:
        try:
            time.sleep(1)
            client.execute("1+1")
            time.sleep(0.05)  # the client subscribes when it first reads
            while (message := client.get_iopub_msg(timeout=PATIENCE))["msg_type"] != "execute_result":
                pass
            assert message["content"]["data"]["text/plain"] == "2"
        finally:
            client.stop_channels()
            process.kill()


def test_welcome_echoes_the_topic(connect):
    frames = connect(zmq.SUB, "iopub", subscribe=b"kernel.").recv_multipart()
    assert json.loads(frames[3])["msg_type"] == "iopub_welcome"
    assert [json.loads(frames[4]), json.loads(frames[6])] == [{}, {"subscription": "kernel."}]


def test_routing_frames_and_parent_header_are_echoed(kernel, connect):
    shell = connect(zmq.DEALER, "shell")
    parts = [b'{"msg_type":  "kernel_info_request", "extra": [1]}', b"{}", b"{}", b"{}"]
    shell.send_multipart([b"hop", b"<IDS|MSG>", new_session(kernel).sign(parts), *parts])
    frames = shell.recv_multipart()
    assert (frames[0], frames[4]) == (b"hop", parts[0])
    assert re.fullmatch(r"[\d-]{10}T[\d:]{8}\.\d{6}Z", json.loads(frames[3])["date"])


def test_forged_and_malformed_messages_are_dropped(kernel, connect):
    shell = connect(zmq.DEALER, "shell")
    Session(key=b"wrong").send(shell, "execute_request", {"code": "x = 1"})
    shell.send_multipart([b"<IDS|MSG>", b"short"])
    new_session(kernel).send(shell, "kernel_info_request", {})
    assert json.loads(shell.recv_multipart()[2])["msg_type"] == "kernel_info_reply"
    assert kernel.execute("x").text == "x"


def test_empty_key(start):
    assert start(key=b"").execute("1+1").text == "2"


def test_a_stalled_subscriber_delays_nobody_for_good(kernel, connect):
    stalled = connect(zmq.SUB, "iopub", subscribe=b"", rcvhwm=1, rcvbuf=4096)
    stalled.recv_multipart()
    # Each cell is echoed to the subscribers: 100 MB in all, which passes the queue's limit.
    for i in range(10):
        assert kernel.execute(f"{i} --" + "x" * 10_000_000, store_history=False).text == str(i)
        kernel.unclaimed.clear()


def test_a_stalled_shell_client_delays_nobody(kernel, connect):
    stalled = connect(zmq.DEALER, "shell", rcvhwm=1, rcvbuf=4096)
    kernel.execute("1 --" + "x" * 1_000_000)
    for _ in range(20):
        last = new_session(kernel).send(stalled, "history_request", {"hist_access_type": "tail", "n": 1})
    kernel.published(last["msg_id"])
    assert kernel.execute("1+1").text == "2"


def test_a_burst_loses_nothing(kernel):
    requests = [kernel.submit(str(i)) for i in range(1000)]
    kernel.published(requests[-1])
    results = [m["content"]["data"]["text/plain"] for m in kernel.unclaimed if m["msg_type"] == "execute_result"]
    assert results == [str(i) for i in range(1000)]


def test_a_silent_connection_blocks_no_other(kernel, connect):
    with socket.create_connection((kernel.manager.ip, kernel.manager.shell_port)):
        shell = connect(zmq.DEALER, "shell")
        new_session(kernel).send(shell, "kernel_info_request", {})
        assert json.loads(shell.recv_multipart()[2])["msg_type"] == "kernel_info_reply"


def test_the_newest_holder_of_an_identity_gets_the_replies(kernel, connect):
    shells = []
    for _ in range(2):
        shells.append(connect(zmq.DEALER, "shell", identity=b"page"))
        request = new_session(kernel).send(shells[-1], "kernel_info_request", {})
        assert json.loads(shells[-1].recv_multipart()[3])["msg_id"] == request["msg_id"]
    assert not shells[0].poll(100)


def test_pings_keep_a_connection_alive(kernel, connect):
    shell = connect(zmq.DEALER, "shell", heartbeat_ivl=20, heartbeat_timeout=1000)
    monitor = shell.get_monitor_socket(zmq.EVENT_DISCONNECTED)
    assert not monitor.poll(1500), recv_monitor_message(monitor)
    new_session(kernel).send(shell, "kernel_info_request", {})
    assert json.loads(shell.recv_multipart()[2])["msg_type"] == "kernel_info_reply"


def test_heartbeats_during_a_cell(kernel, connect):
    kernel.run_forever()
    for beat in [connect(zmq.REQ, "hb") for _ in range(3)]:
        beat.send(b"ping")
        assert beat.recv() == b"ping"


@pytest.mark.parametrize(
    "nonsense",
    [
        b"GET / HTTP/1.1\r\n\r\n".ljust(64),
        GREETING + b"\x04\x08\x05READY\x7fS",
        GREETING + READY + b"\x02" + (1 << 62).to_bytes(8, "big"),
        GREETING + READY + b"\x02" + (1 << 30).to_bytes(8, "big"),
    ],
    ids=["not ZMTP", "cut metadata", "absurd length", "long frame"],
)
def test_nonsense_closes_only_its_connection(kernel, nonsense):
    with socket.create_connection((kernel.manager.ip, kernel.manager.shell_port), timeout=PATIENCE) as connection:
        connection.sendall(nonsense)
        while connection.recv(4096):
            pass
    assert kernel.execute("1+1").text == "2"


def test_ipc_after_a_crash(start, tmp_path):
    kernel = start(transport="ipc", ip=str(tmp_path / "k"))
    kernel.process.kill()
    kernel.process.wait()
    assert os.path.exists(f"{kernel.manager.ip}-{kernel.manager.shell_port}")
    with subprocess.Popen([SOCLE, "kernel", kernel.manager.connection_file, "extra argument"]) as successor:
        try:
            kernel.unclaimed.clear()
            kernel.await_published(None, lambda message: message["msg_type"] == "iopub_welcome")
            assert kernel.execute("1+1").text == "2"
        finally:
            successor.kill()


@pytest.mark.parametrize("change", [{"signature_scheme": "hmac-md5"}, {"curve_secretkey": "k"}])
def test_unsupported_security_is_refused(tmp_path, change):
    path, info = write_connection_file(str(tmp_path / "connection.json"), ip="127.0.0.1", key=b"k")
    (tmp_path / "connection.json").write_text(json.dumps({**info, **change}))
    refusal = subprocess.run([SOCLE, "kernel", path], capture_output=True, text=True, timeout=PATIENCE)
    assert refusal.returncode == 1
    assert "not supported" in refusal.stderr


def test_the_kernel_ends_with_its_parent():
    script = (
        "from jupyter_client.manager import start_new_kernel; import time\n"
        "manager, client = start_new_kernel(kernel_name='socle')\n"
        "print(manager.provisioner.pid, flush=True); time.sleep(600)"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        try:
            orphan = psutil.Process(int(parent.stdout.readline()))
            time.sleep(1.2)
            assert orphan.status() != psutil.STATUS_ZOMBIE
        finally:
            parent.kill()

    def gone():
        try:
            return orphan.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    wait_until(gone)

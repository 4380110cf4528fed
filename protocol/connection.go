// Package protocol speaks the Jupyter wire protocol: it reads the connection
// file, signs and decodes messages, and serves the five sockets. It knows what
// a message looks like, and nothing of what one means.
//
// The sockets are built on zmq4's connections rather than its ready-made
// sockets. Each peer has a reader, a queue and a writer of its own, so a client
// that stalls, lies or reconnects disturbs no other and no message is dropped.
package protocol

import (
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"
)

// A Connection is the content of the file with which Jupyter starts a kernel.
type Connection struct {
	Transport       string `json:"transport"`
	IP              string `json:"ip"`
	ShellPort       int    `json:"shell_port"`
	ControlPort     int    `json:"control_port"`
	StdinPort       int    `json:"stdin_port"`
	IOPubPort       int    `json:"iopub_port"`
	HeartbeatPort   int    `json:"hb_port"`
	Key             string `json:"key"`
	SignatureScheme string `json:"signature_scheme"`
	CurveSecretKey  string `json:"curve_secretkey"`
}

// ReadConnection reads a connection file, and refuses security that it cannot give.
func ReadConnection(path string) (Connection, error) {
	c := Connection{Transport: "tcp", IP: "127.0.0.1", SignatureScheme: "hmac-sha256"}
	data, err := os.ReadFile(path)
	if err != nil {
		return c, fmt.Errorf("cannot read the connection file: %w", err)
	}
	if err := json.Unmarshal(data, &c); err != nil {
		return c, fmt.Errorf("%s is not a connection file: %w", path, err)
	}
	switch {
	case c.SignatureScheme != "hmac-sha256" && (c.SignatureScheme != "" || c.Key != ""):
		return c, fmt.Errorf("the signature scheme %q is not supported: use hmac-sha256", c.SignatureScheme)
	case c.CurveSecretKey != "":
		return c, errors.New("the connection file asks for CurveZMQ encryption, which is not supported")
	case c.Transport != "tcp" && c.Transport != "ipc":
		return c, fmt.Errorf("the transport %q is not supported: use tcp or ipc", c.Transport)
	case c.IP == "" || min(c.ShellPort, c.ControlPort, c.StdinPort, c.IOPubPort, c.HeartbeatPort) <= 0:
		return c, fmt.Errorf("%s does not give an address and all five ports", path)
	}
	return c, nil
}

func (c Connection) listen(port int) (net.Listener, error) {
	if c.Transport == "ipc" {
		path := c.IP + "-" + strconv.Itoa(port)
		if info, err := os.Lstat(path); err == nil && info.Mode()&os.ModeSocket != 0 {
			_ = os.Remove(path) // left by a crash; if it stays, Listen says so
		}
		return net.Listen("unix", path)
	}
	host := c.IP
	if host == "*" {
		host = ""
	}
	return net.Listen("tcp", net.JoinHostPort(host, strconv.Itoa(port)))
}

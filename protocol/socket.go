package protocol

import (
	"errors"
	"maps"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
	"github.com/google/uuid"
)

const (
	handshakeTimeout = 5 * time.Second
	acceptRetry      = 50 * time.Millisecond
)

// A socket accepts peers and knows each by its identity; the newest to claim one has it.
type socket struct {
	listener net.Listener
	kind     zmq4.SocketType
	receive  func(from *peer, identity string, frames [][]byte)
	leave    func(*peer) // may be nil

	mutex sync.Mutex
	peers map[string]*peer
}

func (s *socket) accept() {
	for {
		conn, err := s.listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil:
			time.Sleep(acceptRetry) // out of descriptors, for now
		default:
			go s.serve(newPeer(conn))
		}
	}
}

func (s *socket) serve(p *peer) {
	defer p.finish(time.Time{})
	conn, err := handshake(p, s.kind)
	if err != nil {
		return
	}
	identity := conn.Peer.Meta["Identity"]
	if identity == "" || s.kind != zmq4.Router {
		identity = uuid.NewString()
	}
	s.mutex.Lock()
	s.peers[identity] = p
	s.mutex.Unlock()
	defer s.forget(identity, p)
	for {
		msg, err := guarded(conn.RecvMsg)
		if err != nil {
			return
		}
		if msg.Type != zmq4.CmdMsg {
			s.receive(p, identity, msg.Frames)
		}
	}
}

func handshake(p *peer, kind zmq4.SocketType) (*zmq4.Conn, error) {
	if err := p.SetReadDeadline(time.Now().Add(handshakeTimeout)); err != nil {
		return nil, err
	}
	conn, err := guarded(func() (*zmq4.Conn, error) { return zmq4.Open(p, null.Security(), kind, nil, true, nil) })
	if err != nil {
		return nil, err
	}
	return conn, p.SetReadDeadline(time.Time{})
}

// guarded calls into zmq4, which panics on some malformed input.
func guarded[T any](f func() (T, error)) (result T, err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("malformed ZMTP")
		}
	}()
	return f()
}

func (s *socket) forget(identity string, p *peer) {
	s.mutex.Lock()
	if s.peers[identity] == p {
		delete(s.peers, identity)
	}
	s.mutex.Unlock()
	if s.leave != nil {
		s.leave(p)
	}
}

// peer returns nil if nobody has the identity.
func (s *socket) peer(identity string) *peer {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.peers[identity]
}

func (s *socket) close(deadline time.Time) {
	_ = s.listener.Close() // the process is ending
	s.mutex.Lock()
	peers := slices.Collect(maps.Values(s.peers))
	s.mutex.Unlock()
	for _, p := range peers {
		p.finish(deadline)
	}
}

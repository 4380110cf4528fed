package protocol

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/google/uuid"
)

const (
	// A client's sockets connect one by one, and retry every 100 to 200 ms.
	connectTimeout = 500 * time.Millisecond
	connectPoll    = 5 * time.Millisecond
	drainTimeout   = 500 * time.Millisecond
)

// A Server is the kernel's end of the five sockets. Any goroutine may use it.
type Server struct {
	codec   codec
	routers [3]*socket // by Channel
	sockets []*socket

	publishing sync.Mutex // gives all subscribers the same order
	topics     map[*peer][]string
	subscribed chan struct{} // closed by the first subscription
	once       sync.Once
}

// Listen binds the sockets. Nothing is received until Start.
func Listen(c Connection) (*Server, error) {
	s := &Server{
		codec:      codec{[]byte(c.Key), uuid.NewString()},
		topics:     map[*peer][]string{},
		subscribed: make(chan struct{}),
	}
	for i := range s.routers {
		s.routers[i] = &socket{kind: zmq4.Router}
	}
	echo := func(from *peer, _ string, frames [][]byte) { from.send(wireFormat(frames)) }
	for _, bind := range []struct {
		port   int
		socket *socket
	}{
		{c.IOPubPort, &socket{kind: zmq4.XPub, receive: s.subscribe, leave: s.unsubscribe}},
		{c.StdinPort, s.routers[Stdin]},
		{c.ControlPort, s.routers[Control]},
		{c.ShellPort, s.routers[Shell]},
		{c.HeartbeatPort, &socket{kind: zmq4.Rep, receive: echo}},
	} {
		listener, err := c.listen(bind.port)
		if err != nil {
			s.Close()
			return nil, fmt.Errorf("cannot open a socket: %w", err)
		}
		bind.socket.listener, bind.socket.peers = listener, map[string]*peer{}
		s.sockets = append(s.sockets, bind.socket)
	}
	return s, nil
}

// Start accepts clients. It calls handle with each valid message, on the
// goroutine that reads from its sender, and logs and drops the others.
func (s *Server) Start(handle func(*Message)) {
	for channel, router := range s.routers {
		router.receive = func(_ *peer, identity string, frames [][]byte) {
			msg, err := s.codec.decode(frames)
			if err != nil {
				log.Printf("dropped a message: %v", err)
				return
			}
			msg.Channel, msg.sender = Channel(channel), identity
			handle(msg)
		}
	}
	for _, socket := range s.sockets {
		go socket.accept()
	}
}

// AwaitSubscriber waits briefly for the first subscriber, without whom output is lost.
func (s *Server) AwaitSubscriber() {
	select {
	case <-s.subscribed:
	case <-time.After(connectTimeout):
	}
}

// Close sends what is queued, for half a second at most, and closes the sockets.
func (s *Server) Close() {
	deadline := time.Now().Add(drainTimeout)
	var closing sync.WaitGroup
	for _, socket := range s.sockets {
		closing.Go(func() { socket.close(deadline) })
	}
	closing.Wait()
}

// Reply answers a request on its own channel. If the client has gone, nothing happens.
func (s *Server) Reply(request *Message, content any) {
	if p := s.routers[request.Channel].peer(request.sender); p != nil {
		msgType := strings.TrimSuffix(request.Type, "_request") + "_reply"
		wire, _ := s.wire(request.route, request, msgType, content)
		p.send(wire)
	}
}

// RequestInput sends an input_request to the sender of parent, and returns its id.
func (s *Server) RequestInput(ctx context.Context, parent *Message, content any) (id string, err error) {
	for deadline := time.Now().Add(connectTimeout); time.Now().Before(deadline); time.Sleep(connectPoll) {
		if ctx.Err() != nil {
			return "", context.Cause(ctx)
		}
		if p := s.routers[Stdin].peer(parent.sender); p != nil {
			wire, id := s.wire(parent.route, parent, "input_request", content)
			p.send(wire)
			return id, nil
		}
	}
	return "", errors.New("this client is not connected for input")
}

// Publish sends a message to the subscribers of IOPub. The parent may be nil.
func (s *Server) Publish(parent *Message, msgType string, content any) {
	topic := "kernel." + s.codec.session + "." + msgType
	wire, _ := s.wire([][]byte{[]byte(topic)}, parent, msgType, content)
	s.publishing.Lock()
	defer s.publishing.Unlock()
	for p, prefixes := range s.topics {
		if slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(topic, prefix) }) {
			p.send(wire)
		}
	}
}

func (s *Server) wire(route [][]byte, parent *Message, msgType string, content any) (wire []byte, id string) {
	frames, id, err := s.codec.encode(route, parent, msgType, content)
	if err != nil {
		log.Print(err)
	}
	return wireFormat(frames), id
}

// subscribe reads a frame of 1 (subscribe) or 0 (cancel) followed by a topic.
func (s *Server) subscribe(from *peer, _ string, frames [][]byte) {
	if len(frames) != 1 || len(frames[0]) == 0 {
		return
	}
	topic := string(frames[0][1:])
	s.publishing.Lock()
	defer s.publishing.Unlock()
	switch at := slices.Index(s.topics[from], topic); {
	case frames[0][0] == 1:
		welcome, _ := s.wire([][]byte{[]byte(topic)}, nil, "iopub_welcome", map[string]string{"subscription": topic})
		from.send(welcome)
		if at < 0 {
			s.topics[from] = append(s.topics[from], topic)
		}
		s.once.Do(func() { close(s.subscribed) })
	case frames[0][0] == 0 && at >= 0:
		s.topics[from] = slices.Delete(s.topics[from], at, at+1)
	}
}

func (s *Server) unsubscribe(p *peer) {
	s.publishing.Lock()
	defer s.publishing.Unlock()
	delete(s.topics, p)
}

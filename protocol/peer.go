package protocol

import (
	"bufio"
	"encoding/binary"
	"errors"
	"net"
	"sync"
	"time"
)

const (
	maxQueued    = 64 << 20
	stallTimeout = 2 * time.Second
	maxMessage   = 256 << 20

	// The framing of ZMTP 3 (rfc.zeromq.org/spec/23).
	greetingSize = 64
	flagMore     = 1
	flagLong     = 2
	// What zmq4 spends on a frame besides its body; it bounds a message of empty frames.
	frameOverhead = 64
)

var errTooLong = errors.New("the message is longer than 256 MB")

// A peer is one client's connection to one socket. zmq4 reads from it and
// writes its handshake and PONGs to it; messages are framed here and queued whole.
type peer struct {
	net.Conn

	// These belong to the reading goroutine.
	reader    *bufio.Reader
	unread    uint64 // bytes up to the next frame
	announced uint64 // bytes of the current message
	commands  []byte // written by zmq4, and queued when it next reads

	mutex   sync.Mutex
	changed *sync.Cond
	queue   net.Buffers
	queued  int // bytes, with those being written
	closed  bool
}

func newPeer(conn net.Conn) *peer {
	p := &peer{Conn: conn, reader: bufio.NewReader(conn), unread: greetingSize}
	p.changed = sync.NewCond(&p.mutex)
	go p.writeQueue()
	return p
}

// Write holds what zmq4 writes in pieces, so that it never lands inside a message.
func (p *peer) Write(data []byte) (int, error) {
	p.commands = append(p.commands, data...)
	return len(data), nil
}

// Read looks at the length of each frame before zmq4 allocates it.
func (p *peer) Read(buffer []byte) (int, error) {
	if len(p.commands) > 0 {
		p.send(p.commands)
		p.commands = nil
	}
	if p.unread == 0 {
		if err := p.admitFrame(); err != nil {
			return 0, err
		}
	}
	n, err := p.reader.Read(buffer[:min(uint64(len(buffer)), p.unread)])
	p.unread -= uint64(n)
	return n, err
}

func (p *peer) admitFrame() error {
	head, err := p.reader.Peek(2)
	if err != nil {
		return err
	}
	size := uint64(head[1])
	if head[0]&flagLong != 0 {
		if head, err = p.reader.Peek(9); err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(head[1:])
	}
	if p.announced += min(size, maxMessage) + frameOverhead; p.announced > maxMessage {
		return errTooLong
	}
	if head[0]&flagMore == 0 {
		p.announced = 0
	}
	p.unread = uint64(len(head)) + size
	return nil
}

// wireFormat returns the bytes of a message.
func wireFormat(frames [][]byte) []byte {
	size := 0
	for _, frame := range frames {
		size += 9 + len(frame)
	}
	wire := make([]byte, 0, size)
	for i, frame := range frames {
		var flags byte
		if i < len(frames)-1 {
			flags = flagMore
		}
		if len(frame) > 255 {
			wire = binary.BigEndian.AppendUint64(append(wire, flags|flagLong), uint64(len(frame)))
		} else {
			wire = append(wire, flags, byte(len(frame)))
		}
		wire = append(wire, frame...)
	}
	return wire
}

// send queues bytes. It waits for a peer that is far behind, and closes one that stays so.
func (p *peer) send(wire []byte) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.queued > maxQueued && !p.awaitQueue(maxQueued, time.Now().Add(stallTimeout)) {
		p.closeLocked()
	}
	if !p.closed {
		p.queue = append(p.queue, wire)
		p.queued += len(wire)
		p.changed.Broadcast()
	}
}

// awaitQueue waits, with the mutex held, until at most limit bytes are queued.
func (p *peer) awaitQueue(limit int, deadline time.Time) bool {
	timer := time.AfterFunc(time.Until(deadline), func() {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.changed.Broadcast()
	})
	defer timer.Stop()
	for p.queued > limit && !p.closed && time.Now().Before(deadline) {
		p.changed.Wait()
	}
	return p.queued <= limit
}

func (p *peer) writeQueue() {
	const batchSize = 1 << 20 // a slow reader's progress must show before stallTimeout
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for !p.closed {
		if len(p.queue) == 0 {
			p.changed.Wait()
			continue
		}
		count, size := 0, 0
		for ; count < len(p.queue) && size < batchSize; count++ {
			size += len(p.queue[count])
		}
		batch := p.queue[:count:count]
		p.queue = p.queue[count:]
		p.mutex.Unlock()
		_, err := batch.WriteTo(p.Conn)
		p.mutex.Lock()
		p.queued -= size
		p.changed.Broadcast()
		if err != nil {
			p.closeLocked()
		}
	}
}

// finish writes what is queued, until the deadline, and closes the connection.
func (p *peer) finish(deadline time.Time) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.awaitQueue(0, deadline)
	p.closeLocked()
}

func (p *peer) closeLocked() {
	p.closed, p.queue = true, nil
	_ = p.Close() // nothing more can be done for this peer
	p.changed.Broadcast()
}

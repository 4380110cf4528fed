package protocol

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"
)

// Version is the version of the Jupyter messaging protocol.
const Version = "5.5"

const (
	delimiter = "<IDS|MSG>"
	// Clients parse six decimals at most.
	dateLayout = "2006-01-02T15:04:05.000000Z"
)

// A Channel is one of the sockets on which clients send.
type Channel int

// The channels.
const (
	Shell Channel = iota
	Control
	Stdin
)

// A Message is one that a client sent, with a valid signature.
type Message struct {
	Channel  Channel
	Type     string
	ParentID string // of the message that this one answers, if it says
	Content  json.RawMessage

	sender string   // the identity of the peer
	route  [][]byte // frames before the delimiter
	header []byte   // echoed unchanged as the parent of each answer
}

type header struct {
	ID       string `json:"msg_id"`
	Type     string `json:"msg_type"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Version  string `json:"version"`
}

// A codec turns messages into signed frames and back.
type codec struct {
	key     []byte
	session string
}

func (c codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(sha256.New, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func (c codec) decode(frames [][]byte) (*Message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || len(frames) < at+6 {
		return nil, errors.New("it lacks some of its frames")
	}
	signature, parts := frames[at+1], frames[at+2:at+6]
	if len(c.key) > 0 && !hmac.Equal(signature, c.sign(parts)) {
		return nil, errors.New("its signature is wrong")
	}
	var own struct {
		Type string `json:"msg_type"`
	}
	if json.Unmarshal(parts[0], &own) != nil || own.Type == "" {
		return nil, errors.New("its header has no msg_type")
	}
	if !json.Valid(parts[3]) {
		return nil, errors.New("its content is not JSON")
	}
	var parent struct {
		ID string `json:"msg_id"`
	}
	_ = json.Unmarshal(parts[1], &parent) // the parent is optional
	return &Message{Type: own.Type, ParentID: parent.ID, Content: parts[3], route: frames[:at], header: parts[0]}, nil
}

// encode returns the frames of a new message, and its id. The parent may be nil.
func (c codec) encode(route [][]byte, parent *Message, msgType string, content any) (frames [][]byte, id string, err error) {
	var body bytes.Buffer
	encoder := json.NewEncoder(&body)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(content); err != nil {
		return nil, "", fmt.Errorf("cannot encode %s: %w", msgType, err)
	}
	id = uuid.NewString()
	own, err := json.Marshal(header{id, msgType, c.session, "socle", time.Now().UTC().Format(dateLayout), Version})
	if err != nil {
		return nil, "", fmt.Errorf("cannot encode %s: %w", msgType, err)
	}
	parts := [][]byte{own, []byte("{}"), []byte("{}"), bytes.TrimSuffix(body.Bytes(), []byte("\n"))}
	if parent != nil {
		parts[1] = parent.header
	}
	return slices.Concat(route, [][]byte{[]byte(delimiter), c.sign(parts)}, parts), id, nil
}

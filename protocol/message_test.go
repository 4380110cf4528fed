package protocol

import (
	"bytes"
	"encoding/json"
	"testing"
)

func TestSignatureCoversEveryPart(t *testing.T) {
	c := codec{key: []byte("key")}
	frames, _, err := c.encode([][]byte{[]byte("route")}, nil, "ping_request", map[string]int{"n": 1})
	if err != nil {
		t.Fatal(err)
	}
	if msg, err := c.decode(frames); err != nil || msg.Type != "ping_request" || string(msg.Content) != `{"n":1}` {
		t.Fatalf("decode = %+v, %v", msg, err)
	}
	for i := 2; i < len(frames); i++ {
		original := frames[i]
		frames[i] = append([]byte(" "), original...)
		if _, err := c.decode(frames); err == nil {
			t.Errorf("a change in frame %d went unnoticed", i)
		}
		frames[i] = original
	}
}

// FuzzDecode checks that whatever is accepted can be answered with valid JSON. Frames are separated by NUL.
func FuzzDecode(f *testing.F) {
	f.Add([]byte("id\x00<IDS|MSG>\x00\x00{\"msg_type\":\"execute_request\"}\x00{}\x00{}\x00{\"code\":\"1\"}"))
	f.Add([]byte("<IDS|MSG>\x00\x00null\x00[]\x00\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		var c codec
		msg, err := c.decode(bytes.Split(data, []byte{0}))
		if err != nil {
			return
		}
		reply, _, err := c.encode(msg.route, msg, msg.Type, msg.Content)
		if err != nil {
			t.Fatal(err)
		}
		for _, part := range reply[len(reply)-4:] {
			if !json.Valid(part) {
				t.Fatalf("the reply holds %q", part)
			}
		}
		if _, err := c.decode(reply); err != nil {
			t.Fatal(err)
		}
	})
}

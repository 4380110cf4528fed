package kernel

import (
	"bytes"
	"fmt"
	"sync"
	"time"
	"unicode/utf8"

	"socle/algebra"
)

// Jupyter's server drops what passes 1000 messages or 1 MB of text a second,
// over three seconds, and a browser freezes on not much more.
const (
	flushInterval = 50 * time.Millisecond
	maxText       = 1_000_000 - 2*maxTail
	maxSwitches   = 500 // between standard output and standard error
	maxValues     = 500
	maxValueBytes = 16 << 20
	maxTail       = 4000
	tailLines     = 10
)

type publisher func(msgType string, content object)

// An output batches and caps what one cell shows.
type output struct {
	publish publisher

	mutex   sync.Mutex
	stream  string // of the pending text
	pending []byte
	timer   *time.Timer // set while a flush is due
	midLine bool

	text, switches     int
	values, valueBytes int

	overflowed    bool
	tail          []byte // the end of the text past the cap
	omittedValues int
}

// A stream is standard output or standard error.
type stream struct {
	*output
	name string
}

func (s stream) Write(data []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	rest := data
	if !s.overflowed {
		if s.name != s.stream {
			s.switches++
		}
		fits := fitting(data, maxText-s.text)
		if s.switches > maxSwitches {
			fits = 0
		}
		s.add(s.name, data[:fits])
		if rest = data[fits:]; len(rest) > 0 {
			s.overflowed = true
			s.note("-- too much output for one cell: only its last lines will follow")
		}
	}
	s.tail = append(s.tail, rest[max(len(rest)-maxTail, 0):]...)
	if len(s.tail) > 4*maxTail {
		s.tail = append(s.tail[:0], s.tail[len(s.tail)-maxTail:]...)
	}
	return len(data), nil
}

// fitting returns how much of data to keep when there is only so much room: whole lines if possible.
func fitting(data []byte, room int) int {
	if len(data) <= room {
		return len(data)
	}
	room = max(room, 0)
	if end := bytes.LastIndexByte(data[:room], '\n'); end >= 0 {
		return end + 1
	}
	return wholeRunes(data[:room])
}

// wholeRunes returns the length of data without an unfinished code point at its end.
func wholeRunes(data []byte) int {
	for i := len(data) - 1; i >= 0 && i > len(data)-utf8.UTFMax; i-- {
		if utf8.RuneStart(data[i]) {
			if !utf8.FullRune(data[i:]) {
				return i
			}
			break
		}
	}
	return len(data)
}

func (o *output) add(stream string, data []byte) {
	if len(data) == 0 {
		return
	}
	if stream != o.stream {
		o.flush(len(o.pending))
		o.stream = stream
	}
	o.pending = append(o.pending, data...)
	o.text += len(data)
	o.midLine = data[len(data)-1] != '\n'
	if o.timer == nil {
		o.timer = time.AfterFunc(flushInterval, func() {
			o.mutex.Lock()
			defer o.mutex.Unlock()
			o.timer = nil
			o.flush(wholeRunes(o.pending))
		})
	}
}

func (o *output) note(text string) {
	if o.midLine {
		o.add(o.stream, []byte("\n"))
	}
	o.add("stderr", []byte(text+"\n"))
}

// flush publishes the first n pending bytes.
func (o *output) flush(n int) {
	if n > 0 {
		o.publish("stream", object{"name": o.stream, "text": string(o.pending[:n])})
		o.pending = append(o.pending[:0], o.pending[n:]...)
	}
}

// send publishes a message after the text that came before it.
func (o *output) send(msgType string, content object) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.flush(wholeRunes(o.pending))
	o.publish(msgType, content)
}

// Show publishes a value that is not the cell's last. Only the cell's goroutine calls it.
func (o *output) Show(d algebra.Display) {
	if o.values >= maxValues || o.valueBytes > maxValueBytes {
		o.omittedValues++
		return
	}
	o.values++
	o.valueBytes += len(d.Text) + len(d.HTML) + len(d.LaTeX) + len(d.Markdown)
	o.send("display_data", bundle(d))
}

// flushAll publishes all that is held back, when the cell ends or asks a question.
func (o *output) flushAll() {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.add("stdout", lastLines(o.tail))
	if o.omittedValues > 0 {
		o.note(fmt.Sprintf("-- %d more values are not shown; end a statement with ; to hide its value", o.omittedValues))
	}
	o.tail, o.omittedValues = nil, 0
	o.flush(len(o.pending))
	if o.timer != nil {
		o.timer.Stop()
		o.timer = nil
	}
}

func lastLines(text []byte) []byte {
	text = text[max(len(text)-maxTail, 0):]
	for len(text) > 0 && !utf8.RuneStart(text[0]) {
		text = text[1:]
	}
	start := max(len(text)-1, 0)
	for range tailLines {
		if start = bytes.LastIndexByte(text[:start], '\n'); start < 0 {
			break
		}
	}
	return text[min(start+1, len(text)):]
}

package kernel

import (
	"html"
	"sync"
	"time"

	"github.com/google/uuid"

	"socle/algebra"
)

const (
	progressDelay    = time.Second
	progressInterval = 250 * time.Millisecond
)

// A progress is the one line that says what a long cell is doing.
type progress struct {
	output   *output
	activity func() string

	mutex  sync.Mutex
	timer  *time.Timer
	start  time.Time
	id     string // of the display, once there is one
	shown  string
	paused bool
}

func startProgress(o *output, activity func() string) *progress {
	p := &progress{output: o, activity: activity, start: time.Now()}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.timer = time.AfterFunc(progressDelay, p.tick)
	return p
}

func (p *progress) tick() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.paused {
		return
	}
	activity := p.activity()
	if activity == "" {
		activity = "working"
	}
	p.show(activity + " (" + time.Since(p.start).Truncate(time.Second).String() + ")")
	p.timer.Reset(progressInterval)
}

// show replaces the line. An empty bundle makes JupyterLab collapse it.
func (p *progress) show(line string) {
	if line == p.shown {
		return
	}
	p.shown = line
	content := object{"data": object{}, "metadata": object{}}
	if line != "" {
		content = bundle(algebra.Display{Text: line, HTML: `<div style="opacity:0.6">` + html.EscapeString(line) + "</div>"})
	}
	msgType := "update_display_data"
	if p.id == "" {
		msgType, p.id = "display_data", uuid.NewString()
	}
	content["transient"] = object{"display_id": p.id}
	p.output.send(msgType, content)
}

// pause hides the line while the cell waits for its user.
func (p *progress) pause(paused bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.paused = paused; paused {
		p.timer.Stop()
		p.show("")
	} else {
		p.start = time.Now()
		p.timer.Reset(progressDelay)
	}
}

func (p *progress) stop() { p.pause(true) }

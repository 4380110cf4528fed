package kernel

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
	"unicode/utf8"
)

func recorded() (*output, *[]string) {
	var texts []string
	return &output{publish: func(_ string, content object) { texts = append(texts, content["text"].(string)) }}, &texts
}

func write(t *testing.T, o *output, name, text string) {
	t.Helper()
	if n, err := (stream{o, name}).Write([]byte(text)); n != len(text) || err != nil {
		t.Fatalf("Write = %d, %v", n, err)
	}
}

func TestBatchesEndAtCodePoints(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o, texts := recorded()
		write(t, o, "stdout", "a")
		write(t, o, "stdout", "b"+"𝕍"[:2])
		time.Sleep(2 * flushInterval)
		write(t, o, "stdout", "𝕍"[2:])
		o.flushAll()
		if got := strings.Join(*texts, "|"); got != "ab|𝕍" {
			t.Errorf("batches %q", got)
		}
	})
}

func TestOneEndlessLineIsCutAtCodePoints(t *testing.T) {
	o, texts := recorded()
	write(t, o, "stdout", "x"+strings.Repeat("𝕍", maxText)+"end")
	o.flushAll()
	all := strings.Join(*texts, "")
	if len(all) > 1_000_000 || !utf8.ValidString(all) || !strings.HasSuffix(all, "𝕍end") {
		t.Errorf("%d bytes, ending in %q", len(all), all[len(all)-20:])
	}
}

func TestAlternatingStreamsSendFewMessages(t *testing.T) {
	o, texts := recorded()
	for range 10 * maxSwitches {
		write(t, o, "stdout", "out\n")
		write(t, o, "stderr", "err\n")
	}
	o.flushAll()
	if n := len(*texts); n > 1000 || strings.Count((*texts)[n-1], "\n") != tailLines {
		t.Errorf("%d messages, the last %q", n, (*texts)[n-1])
	}
}

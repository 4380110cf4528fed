package algebra

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"testing"
	"time"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library"
)

const degenerateValues = `
R = QQ[x,y]; Z = R/ideal 1_R; E = ZZ/2[]; L = localRing(R, ideal vars R); use R;
{0, -1, 2, 1/2, null, "", {}, {{}}, {0}, {x}, {null}, (), infinity, R, Z, E, ZZ, L, 0_R, 1_R, x, 0_Z, 0_E, L_0,
 ideal 0_R, ideal 1_R, ideal x, ideal(x, y), ideal 0_Z, ideal 0_E, ideal 2, ideal L_0, R^0, R^1, Z^1, ZZ^1/2, L^1,
 map(R^0, R^0, 0), map(R^2, R^0, 0), vars R, matrix {{0}}, matrix {{L_0}}, res R^0, res ideal x, map(R, R)}`

// These wait, end the session, or change what the other calls see.
var disruptive = []string{"exit", "quit", "sleep", "nanosleep", "clearAll", "clearOutput", "restart", "protect", "erase", "use"}

var goMessage = regexp.MustCompile(`runtime error|%!|\*\w+\.[A-Z]|<nil>`)

// Whatever a function makes of one or two degenerate arguments, it must answer, or refuse in the user's terms.
func TestDegenerateArgumentsAreAnsweredOrRefused(t *testing.T) {
	s := newTestSession()
	in := s.interp
	do := func(task func() error) error {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		return s.do(ctx, new(transcript), task)
	}
	var values []lang.Value
	if err := do(func() error {
		list, err := in.Evaluate(degenerateValues)
		if err == nil {
			values = list.(*lang.List).Items
		}
		return err
	}); err != nil {
		t.Fatal(err)
	}
	arguments := slices.Clone(values)
	for _, a := range values {
		for _, b := range values {
			arguments = append(arguments, lang.Sequence{a, b})
		}
	}
	seen := map[string]bool{}
	for _, topic := range library.All().Topics() {
		for _, b := range topic.Builtins {
			if len(b.Methods) == 0 || seen[b.Name] || slices.Contains(disruptive, b.Name) {
				continue
			}
			seen[b.Name] = true
			for _, argument := range arguments {
				err := do(func() error {
					result, ok, err := in.Try(in.Builtin(b.Name), spread(argument)...)
					if ok && err == nil {
						in.Display(result)
					}
					return err
				})
				bug, panicked := errors.AsType[*work.Bug](err)
				if panicked || errors.Is(err, context.DeadlineExceeded) || err != nil && goMessage.MatchString(err.Error()) {
					if t.Errorf("%s of %s: %v", b.Name, in.Brief(argument), err); panicked {
						t.Logf("%s", bug.Stack)
					}
					break
				}
			}
		}
	}
}

func spread(argument lang.Value) []lang.Value {
	if pair, ok := argument.(lang.Sequence); ok {
		return pair
	}
	return []lang.Value{argument}
}

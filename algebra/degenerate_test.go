package algebra

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"hash/fnv"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/lang/syntax"
	"socle/algebra/internal/library"
)

var effort = flag.Int("effort", 1, "multiplies the number of degenerate calls and of interrupts, and seeds them")

// The values that every built-in meets. valuesOver gives those of one ring.
const degenerateValues = `
valuesOver = R -> (
    v := if numgens R > 0 then R_0 else 1_R;
    for make in {() -> R, () -> 0_R, () -> 1_R, () -> v, () -> v^2 + v, () -> {v}, () -> {0_R}, () -> {1_R}, () -> {v, v}, () -> gens R,
        () -> ideal 0_R, () -> ideal 1_R, () -> ideal v, () -> ideal vars R, () -> ideal(v^2 - v, 0), () -> ideal map(R^1, R^0, 0),
        () -> {ideal 0_R}, () -> (ideal vars R, ideal 1_R), () -> monomialIdeal 0_R, () -> monomialIdeal 1_R, () -> monomialIdeal v,
        () -> R^0, () -> R^1, () -> coker vars R, () -> image vars R, () -> coker id_(R^1), () -> (R^2)_0, () -> 0_(R^0),
        () -> map(R^0, R^0, 0), () -> map(R^2, R^0, 0), () -> map(R^0, R^2, 0), () -> vars R, () -> matrix {{0_R}}, () -> id_(R^2),
        () -> id_(coker vars R), () -> {id_(R^0)}, () -> {vars R}, () -> mutableMatrix(R, 0, 0), () -> mutableMatrix(R, 2, 1),
        () -> res R^0, () -> koszul matrix {{v}}, () -> id_(res R^0), () -> (koszul matrix {{v}}).dd, () -> chainComplex R, () -> betti res R^0,
        () -> gb ideal 0_R, () -> gb ideal 1_R, () -> id_R, () -> map(R, R, 0 * vars R), () -> v => 0, () -> {v => v}, () -> hilbertSeries R^0,
        () -> hilbertPolynomial R^0, () -> simplicialComplex {1_R}, () -> simplicialComplex monomialIdeal 1_R, () -> simplicialComplex {v},
        () -> id_(simplicialComplex {1_R}), () -> action(res R^0, cyclicGroup 1)}
    list make);
(join({0, 1, -1, 2, 5, 1/2, 0/1, 0., -1.5, null, true, false, infinity, -infinity, "", "a", "(", net "", symbol w, w_1, w => 1, identity, i -> null,
     {}, {{}}, {{}, {}}, {0}, {-1}, {1, 1}, {2, 0, 1}, {{0}}, {{1, 2}, {3}}, {{0, 1}, {1, 0}}, {null}, {""}, {w}, (), 1:0, (0, 0), (-1, 1), [], [w], [0],
     set {}, set {0}, tally {}, hashTable {}, new MutableList, new MutableHashTable, new Partition from {}, hold 0, factor 1, List, Thing, RR,
     cyclicGroup 1, symmetricGroup 3, characterTable cyclicGroup 1, brauerTable(cyclicGroup 2, 2), rootOfUnity 1, rootOfUnity 3,
     1000, 2^31 - 1, 2^32, 2^63 - 1, -2^63, 10^30, {2^32}, {2^63 - 1, 2^63 - 1}, {{-2^63}}, (0, 2^63 - 1)}),
 {ZZ, QQ, ZZ/2, GF 4, ZZ/2[], QQ[p,q], ZZ/101[p,q,r], ZZ[p], QQ[p,q]/(p*q), QQ[p]/ideal 1, QQ[p][q], frac(QQ[p]), QQ[p,q, SkewCommutative => true],
  QQ[p,q, Degrees => {0, -1}], QQ[p,q, Degrees => {{1,0}, {0,1}}], QQ[p, DegreeRank => 0], QQ[p, Inverses => true, MonomialOrder => Lex],
  QQ[p,q, MonomialOrder => RevLex, Global => false], (S := QQ[p,q]; localRing(S, ideal vars S))})`

// These wait, or end the session.
var disruptive = []string{"exit", "quit", "sleep", "nanosleep", "clearAll", "restart"}

var goMessage = regexp.MustCompile(`runtime error|%!|\*\w+\.[A-Z]|<nil>|0x[0-9a-f]{8}|strconv\.|reflect[.:]|no method fits`)

// A prober calls one built-in in a session of its own.
type prober struct {
	t       *testing.T
	session *Session
	in      *lang.Interp
	random  *rand.Rand
	plain   []lang.Value
	rings   []lang.Value
	over    map[lang.Value][]lang.Value
	calls   int
}

func newProber(t *testing.T) *prober {
	seed := fnv.New64()
	seed.Write([]byte(t.Name()))
	s := NewSession(Config{Memory: 1 << 30})
	p := &prober{t: t, session: s, in: s.interp, random: rand.New(rand.NewPCG(seed.Sum64(), uint64(*effort))),
		over: map[lang.Value][]lang.Value{}}
	if err := p.do(time.Minute, func() error {
		pair, err := p.in.Evaluate(degenerateValues)
		if err == nil {
			p.plain, _ = lang.Items(lang.Arguments(pair)[0])
			p.rings, _ = lang.Items(lang.Arguments(pair)[1])
		}
		return err
	}); err != nil {
		t.Fatal(err)
	}
	return p
}

func (p *prober) do(patience time.Duration, task func() error) error {
	ctx, cancel := context.WithTimeout(p.t.Context(), patience)
	defer cancel()
	return p.session.do(ctx, new(transcript), task)
}

func pick[T any](p *prober, items []T) T { return items[p.random.IntN(len(items))] }

// valuesOver returns the degenerate values that exist over a ring.
func (p *prober) valuesOver(ring lang.Value) []lang.Value {
	if p.over[ring] == nil {
		var makers []lang.Value
		failOnBug(p.t, p.do(time.Minute, func() error {
			list, err := p.in.Apply(p.in.Global("valuesOver").Value(), ring)
			makers, _ = lang.Items(list)
			return err
		}))
		for _, maker := range makers {
			failOnBug(p.t, p.do(time.Minute, func() error {
				v, err := p.in.Call(maker)
				if err == nil {
					p.over[ring] = append(p.over[ring], v)
				}
				return err
			}))
		}
	}
	return p.over[ring]
}

// runExample returns the arguments with which the help example calls the built-in, and the values that it leaves.
func (p *prober) runExample(b *lang.Builtin) (calls [][]lang.Value, values []lang.Value) {
	if name := p.in.Global(b.Name); syntax.IsName(b.Name) && name.Value() == p.in.Builtin(b.Name) && len(b.Subscript)+len(b.Superscript) == 0 {
		defer name.Remember(name.Remember(lang.NewFunction(func(arg lang.Value) (lang.Value, error) {
			if len(calls) < 4 {
				calls = append(calls, lang.Arguments(arg))
			}
			return p.in.Apply(p.in.Builtin(b.Name), arg)
		})))
	}
	for _, step := range scriptSteps(b.Example) {
		output(p.t, p.session, step.input)
	}
	for _, s := range p.in.UserSymbols() {
		if s.Name != "valuesOver" {
			values = append(values, s.Value())
		}
	}
	return calls, slices.Concat(values, slices.Concat(calls...))
}

func (p *prober) isLarge(v lang.Value) bool {
	switch v := v.(type) {
	case int:
		return v >= 40 || v <= -40
	case *big.Int, lang.Infinity:
		return true
	}
	items, _ := lang.Items(v)
	return p.in.ClassName(v) == "Iterator" || slices.ContainsFunc(items, p.isLarge)
}

// probe makes one call. A large argument may ask for endless work, which need only stop when it is interrupted.
func (p *prober) probe(name string, args []lang.Value, call func() (lang.Value, error)) {
	patience, large := time.Minute, p.isLarge(lang.Sequence(args))
	if large {
		patience = 10 * time.Millisecond
	}
	p.calls++
	describe := func() (text string) {
		_ = p.do(time.Second, func() error {
			for _, arg := range args {
				text += fmt.Sprintf(" <%s: %s>", p.in.ClassName(arg), p.in.Brief(arg))
			}
			return nil
		})
		return name + " of" + text
	}
	err := p.do(patience, func() error {
		result, err := call()
		if err == nil {
			p.in.Display(result)
		}
		return err
	})
	endless := !large && errors.Is(err, context.DeadlineExceeded)
	if bug, panicked := errors.AsType[*work.Bug](err); panicked {
		p.t.Fatalf("%s: %v at %s", describe(), err, panicPlace.FindAllString(string(bug.Stack), 5))
	} else if endless || err != nil && goMessage.MatchString(err.Error()) {
		p.t.Fatalf("%s: %v", describe(), err)
	}
}

var panicPlace = regexp.MustCompile(`(?:engine|library|lang|render)/[\w/]+\.go:\d+`)

// spoil replaces v, or some part of a list, by one of the values, most often of the same class.
func (p *prober) spoil(v lang.Value, values []lang.Value) lang.Value {
	if items, _ := lang.Items(v); len(items) > 0 && p.random.IntN(4) > 0 {
		items, i := slices.Clone(items), p.random.IntN(len(items))
		switch p.random.IntN(5) {
		case 0:
			items = slices.Delete(items, i, i+1)
		case 1:
			items = append(items, items[i])
		default:
			items[i] = p.spoil(items[i], values)
		}
		if class := p.in.ClassOf(v); class == lang.ListClass || class == lang.SequenceClass || class == lang.ArrayClass {
			return lang.ListOf(class, items...)
		}
	}
	for range 200 {
		if other := pick(p, values); p.in.ClassOf(other) == p.in.ClassOf(v) || p.random.IntN(300) == 0 {
			return other
		}
	}
	return pick(p, values)
}

// fitting draws arguments for a signature; one for which no value fits is of a wrong class.
func (p *prober) fitting(signature lang.Sequence, values []lang.Value) []lang.Value {
	args := make([]lang.Value, len(signature)-1)
	for i := range args {
		for range 400 {
			if args[i] = pick(p, values); p.in.Is(args[i], signature[i+1].(*lang.Type)) {
				break
			}
		}
	}
	return args
}

// probeBuiltin also takes ordinary values from the example of a neighbour, whose rings are others.
func (p *prober) probeBuiltin(b, neighbour *lang.Builtin) {
	in, f := p.in, p.in.Builtin(b.Name)
	_, others := p.runExample(neighbour)
	examples, ordinary := p.runExample(b)
	ordinary = append(ordinary, others...)
	rings := slices.Clone(p.rings)
	for _, v := range ordinary {
		if in.Is(v, lang.RingClass) {
			rings = append(rings, v, v, v, v)
		}
	}
	var options []lang.Value
	if defaults := in.Options(f); defaults != nil {
		options = slices.DeleteFunc(defaults.Keys(), func(key lang.Value) bool { return slices.Contains(b.Ignores, in.String(key)) })
	}
	call := func(args []lang.Value, values []lang.Value) {
		if len(options) > 0 && p.random.IntN(3) == 0 {
			key := pick(p, options)
			usual, _ := in.Options(f).Get(key)
			args = append(args, lang.NewOption(key, pick(p, []lang.Value{p.spoil(usual, values), pick(p, p.plain)})))
		}
		p.probe(b.Name, args, func() (lang.Value, error) { return in.Call(f, args...) })
	}
	signatures := in.Signatures(f)
	for range 2 * *effort {
		ring := pick(p, rings)
		values := slices.Concat(p.plain, p.valuesOver(ring), p.valuesOver(ring), ordinary)
		if p.random.IntN(3) == 0 {
			values = append(values, p.valuesOver(pick(p, rings))...)
		}
		for range 4 {
			// The declarations of an operator share its many signatures among them.
			for _, i := range p.random.Perm(len(signatures))[:min(len(signatures), 3*len(b.Methods))] {
				call(p.fitting(signatures[i], values), values)
			}
			for _, example := range examples {
				call(lang.Arguments(p.spoil(lang.Sequence(example), values)), values)
				call(slices.Clone(example), values)
			}
		}
		for arity := range 5 {
			call(p.fitting(slices.Repeat(lang.Sequence{lang.ThingClass}, arity+1), values), values)
		}
		for range 20 * (len(b.Subscript) + len(b.Superscript)) {
			op, script := pick(p, []string{"_", "^"}), p.spoil(1, values)
			args := []lang.Value{pick(p, values), pick(p, values)}[:1+p.random.IntN(2)]
			p.probe(b.Name+op, append([]lang.Value{script}, args...), func() (lang.Value, error) {
				scripted, err := in.Binary(op, f, script)
				if err != nil {
					return nil, err
				}
				return in.Call(scripted, args...)
			})
		}
	}
}

// Each method gets degenerate values of its declared classes, and each call in a help example is spoilt in one place.
// Whatever a built-in makes of these, it must answer, or refuse in the user's terms.
func TestDegenerateArgumentsAreAnsweredOrRefused(t *testing.T) {
	calls := 0
	for _, topic := range library.All().Topics() {
		functions := slices.DeleteFunc(slices.Clone(topic.Builtins), func(b lang.Builtin) bool {
			return len(b.Methods)+len(b.Subscript)+len(b.Superscript) == 0 || slices.Contains(disruptive, b.Name)
		})
		for _, b := range functions {
			t.Run(strings.ReplaceAll(b.Name, "/", "slash"), func(t *testing.T) {
				p := newProber(t)
				p.probeBuiltin(&b, &functions[p.random.IntN(len(functions))])
				calls += p.calls
			})
		}
	}
	t.Logf("%d calls", calls)
}

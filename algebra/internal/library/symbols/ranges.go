package symbols

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"socle/algebra/internal/lang"
)

var rangeNames = []lang.Builtin{{
	Name: "..",
	Doc: "The sequence from `a` to `b`: of integers, letters, indexed variables or ring variables; for lists and " +
		`strings, of all that lie between in each place.`,
	Methods: []lang.Method{
		lang.Func2("a, b", func(ctx context.Context, a, b lang.Value) (lang.Value, error) {
			return ranger{lang.From(ctx), true}.between(a, b)
		}),
	},
	Example: `
1..4, a..c, toString(x_(0,0)..x_(1,1))
	((1, 2, 3, 4), (a, b, c), (x_(0,0),x_(0,1),x_(1,0),x_(1,1)))`,
}, {
	Name: "..<",
	Doc:  "As `..`, but stops before `b`.",
	Methods: []lang.Method{
		lang.Func2("a, b", func(ctx context.Context, a, b lang.Value) (lang.Value, error) {
			return ranger{lang.From(ctx), false}.between(a, b)
		}),
	},
	Example: `
0..<3
	(0, 1, 2)`,
}}

type ranger struct {
	in        *lang.Interp
	inclusive bool
}

func (r ranger) between(a, b lang.Value) (lang.Sequence, error) {
	in := r.in
	if in.Is(a, lang.ZZ) && in.Is(b, lang.ZZ) {
		return r.integers(a, b)
	}
	s, firstText := a.(string)
	t, lastText := b.(string)
	switch {
	case firstText && lastText:
		return r.strings([]rune(s), []rune(t))
	case in.Is(a, lang.SymbolClass) && in.Is(b, lang.SymbolClass):
		return r.symbols(a, b)
	case in.Is(a, lang.IndexedVariableClass) && in.Is(b, lang.IndexedVariableClass), in.Is(a, lang.VisibleListClass) && in.ClassOf(a) == in.ClassOf(b):
		return lang.Nested(in, func() (lang.Sequence, error) { return r.box(a, b) })
	}
	return r.named(a, b)
}

func (r ranger) integers(a, b lang.Value) ([]lang.Value, error) {
	first, _ := lang.Convert[*big.Int](r.in, a)
	last, _ := lang.Convert[*big.Int](r.in, b)
	count := new(big.Int).Sub(last, first)
	if r.inclusive {
		count.Add(count, big.NewInt(1))
	}
	if count.Sign() < 0 {
		count.SetInt64(0)
	} else if !count.IsInt64() {
		count.SetInt64(math.MaxInt)
	}
	item := lang.Counter(first)
	return r.in.Collect(int(count.Int64()), func(i int) (lang.Value, error) { return item(i), nil })
}

func (r ranger) symbols(a, b lang.Value) ([]lang.Value, error) {
	in := r.in
	if r.inclusive && in.Same(a, b) {
		return []lang.Value{a}, nil
	}
	var ends [2]int
	for i, end := range []lang.Value{a, b} {
		name, _ := lang.Convert[lang.Name](in, end)
		if ends[i] = strings.Index(alphabet, string(name)); len(name) > 1 {
			n, _ := strconv.Atoi(string(name[1:]))
			ends[i] = len(alphabet) + n
		}
		if letter(ends[i]) != name {
			return nil, fmt.Errorf("a range of symbols runs between single letters; got %s", name)
		}
	}
	numbers, err := r.integers(ends[0], ends[1])
	if err != nil {
		return nil, err
	}
	return in.Collect(len(numbers), func(i int) (lang.Value, error) { return in.ValueOf(letter(ends[0] + i)) })
}

// product calls build on each choice of one item from every axis, the last varying fastest.
func (r ranger) product(axes [][]lang.Value, build func([]lang.Value) lang.Value) ([]lang.Value, error) {
	count := 1.0
	for _, axis := range axes {
		count *= float64(len(axis))
	}
	if err := r.in.Reserve(int(min(count*float64(len(axes)+2), 1<<60))); err != nil {
		return nil, err
	}
	return r.in.Collect(int(count), func(n int) (lang.Value, error) {
		choice := make([]lang.Value, len(axes))
		for i, axis := range slices.Backward(axes) {
			choice[i], n = axis[n%len(axis)], n/len(axis)
		}
		return build(choice), nil
	})
}

func (r ranger) box(a, b lang.Value) (items []lang.Value, err error) {
	from, _ := lang.Items(a)
	to, _ := lang.Items(b)
	if len(from) != len(to) {
		return nil, fmt.Errorf("the ends of a range have lengths %d and %d", len(from), len(to))
	}
	class, axes := r.in.ClassOf(a), make([][]lang.Value, len(from))
	for i := range axes {
		if class == lang.IndexedVariableClass && i == 0 && r.in.Same(from[0], to[0]) {
			axes[0] = from[:1]
		} else if axes[i], err = r.between(from[i], to[i]); err != nil {
			return nil, err
		}
	}
	return r.product(axes, func(choice []lang.Value) lang.Value { return lang.ListOf(class, choice...) })
}

func (r ranger) strings(from, to []rune) (items []lang.Value, err error) {
	if len(from) != len(to) {
		return nil, fmt.Errorf("the ends of a range have lengths %d and %d", len(from), len(to))
	}
	axes := make([][]lang.Value, len(from))
	for i := range axes {
		if axes[i], err = r.integers(int(from[i]), int(to[i])); err != nil {
			return nil, err
		}
	}
	return r.product(axes, func(choice []lang.Value) lang.Value {
		var text strings.Builder
		for _, code := range choice {
			n, _ := code.(int)
			text.WriteRune(rune(n))
		}
		return text.String()
	})
}

// named makes a range whose ends have values by now. Between two variables of
// one ring it lies in that ring, if the ring has all the names.
func (r ranger) named(a, b lang.Value) ([]lang.Value, error) {
	in := r.in
	var ends [2]lang.Value
	for i, end := range []lang.Value{a, b} {
		name, ok, err := in.Try(in.Builtin("baseName"), end)
		if err != nil {
			return nil, err
		}
		if !ok {
			return nil, lang.Mismatch("the ends must be integers, variables, strings or lists of one kind")
		}
		ends[i] = name
	}
	if in.ClassOf(ends[0]) != in.ClassOf(ends[1]) || !in.Is(ends[0], lang.SymbolClass) && !in.Is(ends[0], lang.IndexedVariableClass) {
		return nil, lang.Mismatch("the ends must both be letters, or both be indexed variables")
	}
	names, err := r.between(ends[0], ends[1])
	ring := in.ClassOf(a)
	if err != nil || ring != in.ClassOf(b) || ring.Payload == nil {
		return names, err
	}
	variables := make([]lang.Value, len(names))
	for i, name := range names {
		variable, failed, err := in.Protect(func() (lang.Value, error) { return in.Binary("_", name, ring) })
		if err != nil || failed || in.ClassOf(variable) != ring {
			return names, err
		}
		variables[i] = variable
	}
	return variables, nil
}

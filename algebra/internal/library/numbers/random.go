package numbers

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"socle/algebra/internal/lang"
)

type randomOptions struct{ Height int }

var randomNames = []lang.Builtin{{
	Name: "random",
	Doc: "A random integer below `n`, or from `m` to `n`; a real number below `x`, or between two; an element of `ZZ`, " +
		"`QQ` or `RR` of at most the given `Height`; or a list, shuffled. The draws are the same in every session " +
		"until `setRandomSeed` is called.",
	Methods: []lang.Method{
		lang.Func1("n", randomBelow),
		lang.Func2("m, n", randomBetween),
		lang.Func1("x", func(ctx context.Context, x float64) (float64, error) { return randomReal(ctx, 0, x) }),
		lang.Func2("x, y", randomReal),
		lang.Opt1("R", randomOptions{Height: 10}, randomNumber),
		lang.Func1("L", shuffled).On(lang.ListClass),
	},
	Example: `
random(3, 5) <= 5, sort random {3, 1, 2}
	(true, {1, 2, 3})`,
}, {
	Name: "setRandomSeed",
	Doc:  `Restarts the random numbers from an integer or a string, or as at the start of the session.`,
	Methods: []lang.Method{
		lang.Func0(func(ctx context.Context) (lang.Value, error) { lang.From(ctx).Seed(0); return nil, nil }),
		lang.Func1("n", func(ctx context.Context, n *big.Int) (lang.Value, error) {
			lang.From(ctx).Seed(lang.HashInteger(n))
			return nil, nil
		}),
		lang.Func1("text", func(ctx context.Context, text string) (lang.Value, error) {
			lang.From(ctx).Seed(lang.HashInteger(new(big.Int).SetBytes([]byte(text))))
			return nil, nil
		}),
	},
	Example: `
setRandomSeed 7; a = random 10^9; setRandomSeed 7; a == random 10^9
	true`,
}}

func randomBelow(ctx context.Context, n *big.Int) (*big.Int, error) {
	source := lang.From(ctx).Random()
	if n.Sign() <= 0 {
		return nil, errors.New("expected a positive bound")
	}
	if n.IsInt64() {
		return big.NewInt(source.Int64N(n.Int64())), nil
	}
	bytes := make([]byte, (n.BitLen()+7)/8)
	for x := new(big.Int); ; {
		for i := range bytes {
			bytes[i] = byte(source.Uint32())
		}
		if x.SetBytes(bytes).Rsh(x, uint(8*len(bytes)-n.BitLen())).Cmp(n) < 0 {
			return x, nil
		}
	}
}

func randomBetween(ctx context.Context, low, high *big.Int) (*big.Int, error) {
	count := new(big.Int).Sub(high, low)
	if count.Sign() < 0 {
		return nil, errors.New("the range is empty")
	}
	x, err := randomBelow(ctx, count.Add(count, big.NewInt(1)))
	if err != nil {
		return nil, err
	}
	return x.Add(x, low), nil
}

func randomReal(ctx context.Context, low, high float64) (float64, error) {
	return low + float64((high-low)*lang.From(ctx).Random().Float64()), nil
}

func randomNumber(ctx context.Context, ring *lang.Type, o randomOptions) (lang.Value, error) {
	source := lang.From(ctx).Random()
	switch {
	case o.Height < 1:
		return nil, errors.New("option Height: expected a positive integer")
	case ring == lang.ZZ:
		return source.IntN(o.Height), nil
	case ring == lang.QQ:
		return big.NewRat(1+source.Int64N(int64(o.Height)), 1+source.Int64N(int64(o.Height))), nil
	case ring == lang.RR:
		return source.Float64(), nil
	}
	return nil, lang.ErrNoMatch
}

func shuffled(ctx context.Context, l lang.BasicList) (lang.Value, error) {
	items := slices.Clone(l.Items)
	lang.From(ctx).Random().Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return l.With(items), nil
}

package complexes

import (
	"context"

	"socle/algebra/internal/engine/chain"
	"socle/algebra/internal/engine/module"
	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

var draftNames = []lang.Builtin{{
	Name: lang.NewAlone,
	Doc:  "`new ChainComplex` is an empty complex, to be filled by `C.ring = R`, `C#i = M` and `C.dd#i = f`.",
	Methods: []lang.Method{
		lang.Pure1("ChainComplex", func(lang.Value) *chain.Complex { return chain.Draft(objects.ZZ) }).On(complexClass),
	},
	Example: `
C = new ChainComplex; C.ring = ZZ; C.dd#3 = matrix {{4, 6}};
prune HH_2 C
	cokernel | 2 |`,
}, {
	Name: lang.Assignment("#"),
	Doc:  "`C.ring = R`, `C#i = M` and `C.dd#i = f` fill a complex made by `new ChainComplex` or `chainComplex R`.",
	Methods: append(putting, lang.Func3("C, ring, R", func(_ context.Context, c *chain.Complex, key lang.Name, r *poly.Ring) (*poly.Ring, error) {
		if key != "ring" {
			return nil, lang.ErrNoMatch
		}
		return r, c.SetRing(r)
	})),
	Example: `
C = chainComplex QQ; C#1 = QQ^2; C#2 = QQ^5;
concentration C
	(1, 2)`,
}, {
	Name:    lang.Assignment("_"),
	Doc:     "`C_i = M` and `C.dd_i = f` fill a complex made by `new ChainComplex` or `chainComplex R`.",
	Methods: putting,
	Example: `
C = chainComplex ZZ; C.dd_1 = matrix {{3}};
HH_0 C
	cokernel | 3 |`,
}}

var putting = []lang.Method{
	lang.Func3("C, i, M", func(ctx context.Context, c *chain.Complex, i index, m *module.Module) (*module.Module, error) {
		return m, c.Put(ctx, int(i), m)
	}),
	lang.Func3("C.dd, i, f", func(ctx context.Context, d *chain.Map, i index, f *module.Matrix) (*module.Matrix, error) {
		return f, d.PutDifferential(ctx, int(i), f)
	}),
}

func mapField(_ context.Context, f *chain.Map, key lang.Value) (any, error) {
	switch key := key.(type) {
	case int:
		if low, high := f.Span(); low <= key && key <= high {
			return f.At(key), nil
		}
	case *lang.Symbol:
		switch key.Name {
		case "source":
			return f.Source, nil
		case "target":
			return f.Target, nil
		case "degree":
			return f.Degree, nil
		}
	}
	return nil, lang.ErrNoMatch
}

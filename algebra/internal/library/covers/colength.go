package covers

import (
	"context"

	"socle/algebra/internal/engine/poly"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/library/objects"
)

const chance = " Unless a bound proves it, that comes from random points, and is too large with a chance below $2^{-64}$."

var colengthNames = []lang.Builtin{{
	Name: "isTeter",
	Doc: "Whether $k[[x]]/I$ has Gorenstein colength 1: it is a Gorenstein ring modulo its socle, and is not Gorenstein itself. " +
		"`true` is proved. `false` is proved, or comes from random points and is wrong with a chance below $2^{-64}$.",
	Methods: []lang.Method{onLocal(func(ctx context.Context, l *local) (bool, error) { return l.IsTeter(ctx) })},
	Example: `
R = QQ[x,y];
isTeter ideal(x^2, x*y, y^2), isTeter ideal(x^2, x*y^2, y^4)
	(true, false)`,
}, {
	Name: "gorensteinColength",
	Doc: "The least amount by which the length of a Gorenstein quotient of $k[[x]]$ that maps onto $k[[x]]/I$ passes its length, over " +
		"the algebraic closure. Up to 2 it is always found; beyond, it is an error unless `gorensteinColengthBounds` meet. " +
		"It rests on the lower bound." + chance,
	Methods: []lang.Method{
		onLocal(func(ctx context.Context, l *local) (int, error) { return l.Colength(ctx) }),
		lang.Pure1("V", func(v *variety) int { return v.Colength }),
	},
	Example: `
R = QQ[x,y];
gorensteinColength ideal(x^2, x*y^2, y^4), gorensteinColength (ideal(x, y))^3
	(2, 3)`,
}, {
	Name: "gorensteinColengthBounds",
	Doc: "A sequence $(lo, hi, F)$ with the Gorenstein colength between $lo$ and $hi$. The polynomial $F$ is a checked witness: its " +
		"`apolarIdeal` lies in $I$, and the lengths differ by $hi$. The lower bound is the length of the cokernel of a general " +
		"symmetric map from the canonical module to the ring." + chance,
	Methods: []lang.Method{onLocal(bounds)},
	Example: `
R = QQ[x,y];
(lo, hi, F) = gorensteinColengthBounds (ideal(x, y))^4;
lo, hi, degree apolarIdeal F
	(6, 6, 16)`,
}, {
	Name: "isMinimalCover",
	Doc: "Whether the `apolarIdeal` of $F$ lies in $I$ and passes its length by the Gorenstein colength. It is an error if the " +
		"answer depends on where that lies between `gorensteinColengthBounds`.",
	Methods: []lang.Method{lang.Func2("F, I", func(ctx context.Context, f *poly.Poly, s source) (bool, error) {
		l, err := s.local(ctx)
		if err != nil {
			return false, err
		}
		return l.isMinimal(ctx, f)
	})},
	Example: `
R = QQ[x,y];
I = ideal(x^2, x*y, y^2);
isMinimalCover(x^2 + y^2, I), isMinimalCover(x^3 + y^2, I)
	(true, false)`,
}}

func bounds(ctx context.Context, l *local) (lang.Sequence, error) {
	b, err := l.Bounds(ctx)
	if err != nil {
		return nil, err
	}
	witness, err := l.Outer.Adopt(ctx, b.Witness)
	if err != nil {
		return nil, err
	}
	return objects.Tuple(ctx, b.Lower, b.Upper, witness)
}

func (l *local) isMinimal(ctx context.Context, f *poly.Poly) (bool, error) {
	fs, err := l.Enter(ctx, f)
	if err != nil {
		return false, err
	}
	return l.IsMinimal(ctx, fs[0])
}

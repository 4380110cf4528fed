package expressions

import (
	"context"

	"socle/algebra/internal/lang"
	"socle/render"
)

// showing declares the look of a class with that many parts; a negative count means any.
func showing(class *lang.Type, count int, build func(parts []render.Node) render.Node) lang.Method {
	return lang.Func1("e", func(ctx context.Context, e lang.BasicList) (*lang.Shown, error) {
		if count >= 0 && len(e.Items) != count {
			return nil, lang.ErrNoMatch
		}
		parts := make([]render.Node, len(e.Items))
		for i, item := range e.Items {
			parts[i] = lang.From(ctx).Node(item)
		}
		return &lang.Shown{Node: build(parts)}, nil
	}).On(class)
}

var shows = []lang.Method{
	showing(lang.HolderClass, 1, func(p []render.Node) render.Node { return p[0] }),
	showing(lang.MinusClass, 1, func(p []render.Node) render.Node { return render.Minus{Of: p[0]} }),
	showing(lang.SumClass, -1, func(p []render.Node) render.Node { return render.Sum(p) }),
	showing(lang.DivideClass, 2, func(p []render.Node) render.Node { return render.Fraction{Num: p[0], Den: p[1]} }),
	showing(subscriptClass, 2, func(p []render.Node) render.Node { return render.Subscript{Base: p[0], Index: p[1]} }),
	showing(superscriptClass, 2, func(p []render.Node) render.Node { return render.Power{Base: p[0], Exp: p[1]} }),
	showing(equationClass, 2, func(p []render.Node) render.Node { return render.Binary{Left: p[0], Op: "==", Right: p[1]} }),
	showing(applicationClass, 2, func(p []render.Node) render.Node { return render.Apply{Func: p[0], Arg: p[1]} }),
	showing(parenthesesClass, -1, func(p []render.Node) render.Node { return render.Fenced{Items: p} }),
	showing(operationClass, 3, func(p []render.Node) render.Node {
		return render.Binary{Left: p[1], Op: render.Symbol(render.ToString(p[0])), Right: p[2]}
	}),
	showing(mapClass, 3, func(p []render.Node) render.Node { return render.Chain{Objects: p[:2], Arrows: p[2:]} }),
	showing(vectorClass, -1, func(p []render.Node) render.Node {
		return render.Matrix{Rows: len(p), Cols: 1, At: func(i, _ int) render.Node { return p[i] }}
	}),
	lang.Func1("e", func(ctx context.Context, e lang.Value) (render.Node, error) {
		return power(lang.From(ctx), e, false)
	}).On(lang.PowerClass),
	lang.Func1("e", product).On(lang.ProductClass),
	lang.Func1("e", func(ctx context.Context, rows [][]lang.Value) (render.Node, error) {
		columns, at := cells(lang.From(ctx), rows)
		return render.Table{Rows: len(rows), Cols: columns, At: at, Bare: true, AlignLeft: true}, nil
	}).On(tableClass),
	lang.Func1("e", func(ctx context.Context, rows [][]lang.Value) (render.Node, error) {
		columns, at := cells(lang.From(ctx), rows)
		return render.Matrix{Rows: len(rows), Cols: columns, At: at}, nil
	}).On(matrixClass),
}

// power leaves out an exponent of 1. In a factorisation, each ring element is in parentheses.
func power(in *lang.Interp, e lang.Value, asFactor bool) (render.Node, error) {
	parts, _ := lang.Items(e)
	if len(parts) != 2 {
		return nil, lang.ErrNoMatch
	}
	base := in.Node(parts[0])
	if asFactor && in.ClassOf(parts[0]).Payload != nil {
		base = render.Fenced{Items: []render.Node{base}}
	}
	if parts[1] == 1 {
		return render.Deferred(func() render.Node { return base }), nil
	}
	return render.Power{Base: base, Exp: in.Node(parts[1])}, nil
}

func product(ctx context.Context, e lang.BasicList) (_ render.Node, err error) {
	in := lang.From(ctx)
	factors := make(render.Product, len(e.Items))
	for i, item := range e.Items {
		if parts, ok := itemsOf(item, lang.PowerClass); !ok || len(parts) != 2 {
			factors[i] = in.Node(item)
		} else if factors[i], err = power(in, item, true); err != nil {
			return nil, err
		}
	}
	return factors, nil
}

func cells(in *lang.Interp, rows [][]lang.Value) (columns int, at func(i, j int) render.Node) {
	for _, row := range rows {
		columns = max(columns, len(row))
	}
	return columns, func(i, j int) render.Node {
		if j >= len(rows[i]) {
			return render.Text("")
		}
		return in.Node(rows[i][j])
	}
}

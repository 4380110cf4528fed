package text

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/algebra/internal/lang/syntax"
	"socle/render"
)

// A file is stdio or stderr, and a manipulator endl or flush.
type (
	file        string
	manipulator string
)

const (
	stdio  file        = "stdio"
	stderr file        = "stderr"
	endl   manipulator = "endl"
	flush  manipulator = "flush"
)

var (
	fileClass        = lang.NewType("File", lang.ThingClass)
	manipulatorClass = lang.NewType("Manipulator", lang.ThingClass)
)

var printNames = []lang.Builtin{{
	Name: "print",
	Doc:  `Prints the net of a value, whole, and ends the line.`,
	Methods: []lang.Method{
		lang.Func1("x", func(ctx context.Context, x lang.Value) (lang.Value, error) {
			return nil, write(lang.From(ctx), stdio, x, endl)
		}),
	},
	Example: `
print {1, "two"}
	{1, two}`,
}, {
	Name:    "printerr",
	Doc:     `Prints its arguments as a comment on standard error.`,
	Methods: []lang.Method{lang.Func1("x", printerr)},
	Example: `
printerr("step ", 1) === null
	true`,
}, {
	Name: "printString",
	Doc:  `Writes a string or a net to a file.`,
	Methods: []lang.Method{
		lang.Func2("file, s", func(ctx context.Context, f file, s lang.Value) (lang.Value, error) {
			return nil, write(lang.From(ctx), f, s)
		}).On(nil, lang.NetClass),
	},
	Example: `
printString(stdio, "ab\n")
	ab`,
}, {
	Name: "<<",
	Doc:  "Writes the net of a value to a file, by default `stdio`, and returns the file. `endl` ends the line.",
	Methods: []lang.Method{
		lang.Func1("x", func(ctx context.Context, x lang.Value) (file, error) { return stdio, write(lang.From(ctx), stdio, x) }),
		lang.Func2("file, x", func(ctx context.Context, f file, x lang.Value) (file, error) { return f, write(lang.From(ctx), f, x) }),
		lang.Pure2("null, x", func(_, _ lang.Value) lang.Value { return nil }).On(lang.NothingClass),
		lang.Func2("name, x", noFiles),
	},
	Example: `
<< "n = " << 3 << endl;
	n = 3`,
}, {
	Name:  "stdio",
	Doc:   `Standard output.`,
	Value: stdio,
	Types: []*lang.Type{fileClass},
	Example: `
stdio << 1 << endl;
	1`,
}, {
	Name:  "stderr",
	Doc:   `Standard error.`,
	Value: stderr,
	Example: `
class(stderr << "warning" << endl)
	File`,
}, {
	Name:  "endl",
	Doc:   `Ends the line, when written to a file.`,
	Value: endl,
	Types: []*lang.Type{manipulatorClass},
	Example: `
<< 1 << endl << 2 << endl;
	1
	2`,
}, {
	Name:  "flush",
	Doc:   `Shows an unfinished line at once, when written to a file.`,
	Value: flush,
	Example: `
<< "working" << flush;
	working`,
}, {
	Name: lang.Adjacent,
	Doc:  "`endl f` is `f << endl`, and likewise for `flush`.",
	Methods: []lang.Method{
		lang.Func2("m, file", func(ctx context.Context, m manipulator, f file) (file, error) {
			return f, write(lang.From(ctx), f, m)
		}),
	},
	Example: `
<< "a"; endl stdio;
	a`,
}, {
	Name:    "net",
	Doc:     "The text of a value in two dimensions, as `print` shows it. Install a method to change how a class prints.",
	Methods: []lang.Method{lang.Func1("x", net)},
	Example: `
net(3/4)
	3
	-
	4`,
}, {
	Name: "toString",
	Doc:  `The text of a value on one line.`,
	Methods: []lang.Method{
		lang.Pure1("n", strconv.Itoa),
		lang.Func1("x", func(ctx context.Context, x lang.Value) (string, error) {
			return render.ToString(lang.From(ctx).OwnNode(x)), nil
		}),
	},
	Example: `
toString {1/2, x_1, "a"}
	{1/2, x_1, a}`,
}, {
	Name: "toExternalString",
	Doc:  "Text from which `value` makes the same value again.",
	Methods: []lang.Method{
		lang.Pure1("s", quote),
		lang.Func1("x", externalReal).On(lang.RR),
		lang.Func1("q", externalRational).On(lang.QQ),
		lang.Pure1("s", externalSymbol),
		lang.Pure1("N", externalNet),
		lang.Func1("L", externalList),
		lang.Func1("x", external),
	},
	Example: `
toExternalString {"a", 1/2, (1, 2)}
	{"a",1/2,(1,2)}`,
}, {
	Name: "texMath",
	Doc:  `LaTeX for a value, without dollar signs. Install a method to change how a class is typeset.`,
	Methods: []lang.Method{
		lang.Func1("x", func(ctx context.Context, x lang.Value) (string, error) {
			return render.ToTeX(lang.From(ctx).OwnNode(x)), nil
		}),
	},
	Example: `
texMath(1/2)
	\frac{1}{2}`,
}, {
	Name:    "tex",
	Doc:     `LaTeX for a value, between dollar signs, to paste into a manuscript.`,
	Methods: []lang.Method{lang.Func1("x", tex)},
	Example: `
tex(1/2)
	$\frac{1}{2}$`,
}, {
	Name:  "compactMatrixForm",
	Doc:   "Whether the entries of a matrix print on one line each, as in `x2-3y`.",
	Value: true,
	Set:   lang.Expect[bool],
	Example: `
compactMatrixForm
	true`,
}}

func printerOf(in *lang.Interp, f file) *lang.Printer {
	if f == stderr {
		return &in.Stderr
	}
	return &in.Stdout
}

func write(in *lang.Interp, f file, values ...lang.Value) (err error) {
	printer := printerOf(in, f)
	for i := 0; i < len(values) && err == nil; i++ {
		switch s, isString := values[i].(string); {
		case isString:
			err = printer.Text(s)
		case values[i] == endl:
			err = printer.Text("\n")
		case values[i] == flush:
			err = printer.Flush()
		default:
			printer.Net(in.Net(values[i]))
		}
	}
	return err
}

func noFiles(context.Context, string, lang.Value) (lang.Value, error) {
	return nil, lang.Unsupported("Socle does not write files")
}

func printerr(ctx context.Context, x lang.Value) (lang.Value, error) {
	var nets []render.Net
	for _, part := range lang.Arguments(x) {
		nets = append(nets, lang.From(ctx).Net(part))
	}
	return nil, write(lang.From(ctx), stderr, " -- "+strings.Join(render.Join(nets...).Rows(), "\n -- "), endl)
}

// net gives a string for what has one line and no parts.
func net(ctx context.Context, x lang.Value) (lang.Value, error) {
	n := render.ToNet(lang.From(ctx).OwnNode(x))
	switch x.(type) {
	case nil, bool, int, *big.Int, float64, *lang.Symbol:
		if len(n.Rows()) == 1 {
			return n.String(), nil
		}
	}
	return n, nil
}

func tex(ctx context.Context, x lang.Value) (string, error) {
	return "$" + render.ToTeX(lang.From(ctx).Node(x)) + "$", nil
}

func externalReal(ctx context.Context, x float64) (string, error) {
	switch {
	case math.IsNaN(x):
		return "0./0.", work.Err(ctx)
	case math.IsInf(x, 0):
		return fmt.Sprintf("%g./0.", math.Copysign(1, x)), nil
	}
	text := strconv.FormatFloat(x, 'g', -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += "."
	}
	return text, nil
}

func externalRational(ctx context.Context, q *big.Rat) (string, error) {
	if q.IsInt() {
		return lang.From(ctx).String(q) + "/1", nil
	}
	return lang.From(ctx).String(q), nil
}

func externalSymbol(s *lang.Symbol) string {
	if s.Unbound() && !syntax.IsKeyword(s.Name) {
		return s.Name
	}
	return "symbol " + s.Name
}

func externalNet(n render.Net) string {
	return quote(n.String()) + "^" + strconv.Itoa(n.Height()-1)
}

func externalItems(in *lang.Interp, items []lang.Value, separator string) (string, error) {
	texts := make([]string, len(items))
	for i, item := range items {
		text, err := in.Apply(in.Builtin("toExternalString"), item)
		if err != nil {
			return "", err
		}
		if texts[i] = in.String(text); in.Is(item, lang.OptionClass) && separator == " => " {
			texts[i] = "(" + texts[i] + ")"
		}
	}
	return strings.Join(texts, separator), nil
}

func externalList(ctx context.Context, l lang.BasicList) (string, error) {
	in := lang.From(ctx)
	if l.Class == lang.OptionClass && len(l.Items) == 2 {
		return externalItems(in, l.Items, " => ")
	}
	body, err := externalItems(in, l.Items, ",")
	switch {
	case l.Class == lang.SequenceClass && len(l.Items) == 1:
		return "1:(" + body + ")", err
	case l.Class == lang.SequenceClass:
		return "(" + body + ")", err
	case l.Class == lang.ArrayClass:
		return "[" + body + "]", err
	case l.Class == lang.ListClass:
		return "{" + body + "}", err
	}
	return "new " + in.String(l.Class) + " from {" + body + "}", err
}

func external(ctx context.Context, x lang.Value) (string, error) {
	in := lang.From(ctx)
	t, isTable := x.(*lang.Table)
	switch {
	case !isTable:
		return in.String(x), nil
	case t.Class == lang.SetClass:
		body, err := externalItems(in, t.Keys(), ",")
		return "set {" + body + "}", err
	}
	var pairs []lang.Value
	for _, e := range in.SortedEntries(t) {
		pairs = append(pairs, lang.NewOption(e.Key, e.Value))
	}
	body, err := externalItems(in, pairs, ", ")
	return "new " + in.String(t.Class) + " from {" + body + "}", err
}

package lang

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"sync"

	"socle/algebra/internal/engine/work"
	"socle/render"
)

// A Display holds one value in the formats of a notebook. Empty means absent.
type Display = render.Bundle

// A Shown is a value that is only a look, such as the result of describe.
type Shown struct{ Node render.Node }

// A Page is Markdown, such as the result of help.
type Page string

// must raises an error from inside a writer of render, which has none to return.
func must[T any](x T, err error) T {
	if err != nil {
		panic(work.Abort{Err: err})
	}
	return x
}

// Node returns the display tree of v, with users' net, toString and texMath
// methods honoured. Its parts are built as they are written, so an error in
// them is a work.Abort, which the evaluator recovers.
func (in *Interp) Node(v Value) render.Node { return in.node(v, 0) }

// OwnNode is Node without the users' methods for v itself.
func (in *Interp) OwnNode(v Value) render.Node { return in.ownNode(v, 0) }

// Net is "net v".
func (in *Interp) Net(v Value) render.Net { return render.ToNet(in.Node(v)) }

// String is "toString v".
func (in *Interp) String(v Value) string { return render.ToString(in.Node(v)) }

// Brief is String cut short, for a message.
func (in *Interp) Brief(v Value) string {
	const most = 60
	if items, ok := Items(v); ok && len(items) > most {
		return "a long " + in.ClassName(v)
	}
	text := []rune(in.String(v))
	if _, ok := v.(string); ok {
		text = []rune(strconv.Quote(string(text)))
	}
	if len(text) > most {
		return string(text[:most]) + "..."
	}
	return string(text)
}

func (in *Interp) node(v Value, depth int) render.Node {
	if depth > MaxDataDepth {
		must(0, errDataDepth)
	}
	must(0, in.Err())
	net, line, tex := in.userMethod("net", v), in.userMethod("toString", v), in.userMethod("texMath", v)
	if net == nil && line == nil && tex == nil {
		return in.ownNode(v, depth)
	}
	by := func(method Value) render.Node {
		return render.Deferred(sync.OnceValue(func() render.Node {
			if method == nil {
				return in.ownNode(v, depth)
			}
			return in.node(must(in.Apply(method, v)), depth+1)
		}))
	}
	forms := render.Forms{Plain: by(net), Line: by(line)}
	if tex != nil {
		forms.Typeset = render.Deferred(func() render.Node {
			return render.Forms{Plain: forms.Plain, TeX: in.String(must(in.Apply(tex, v)))}
		})
	}
	return forms
}

func (in *Interp) ownNode(v Value, depth int) render.Node {
	switch v := v.(type) {
	case nil:
		return render.Word("null")
	case bool:
		return render.Word(strconv.FormatBool(v))
	case int:
		return render.Int(v)
	case *big.Int:
		return in.numeral(v, func() render.Node { return render.BigInt(v) })
	case *big.Rat:
		return in.numeral(new(big.Int).Or(new(big.Int).Abs(v.Num()), v.Denom()), func() render.Node { return render.Rational(v) })
	case float64:
		return in.realNode(v)
	case Infinity:
		return in.realNode(math.Inf(int(v)))
	case Constant:
		return render.Name(v.Name)
	case string:
		return render.Text(v)
	case render.Net:
		return v
	case Page:
		return render.Text(v)
	case *Shown:
		return v.Node
	case *Symbol:
		if v.protected {
			return render.Word(v.Name)
		}
		return render.Name(v.Name)
	case *Function:
		return functionNode(v)
	}
	if node, ok := in.topicNode(v); ok {
		return node
	}
	switch v := v.(type) {
	case Sequence:
		if len(v) == 1 {
			return render.Row{render.Text("1 : "), in.fenced(render.Parens, v, depth)}
		}
		return in.fenced(render.Parens, v, depth)
	case *List:
		if v.Hint != nil {
			return render.Forms{Plain: in.listNode(v, depth), Typeset: v.Hint}
		}
		return in.listNode(v, depth)
	case *Table:
		return in.tableNode(v, depth)
	case *Type:
		return typeNode(v)
	}
	return render.Text("a value of class " + in.ClassName(v))
}

// topicNode asks the topics how v looks.
func (in *Interp) topicNode(v Value) (node render.Node, ok bool) {
	result := must(Nested(in, func() (result Value, err error) {
		result, ok, err = in.Try(in.showMethods, v)
		return result, err
	}))
	if !ok {
		return nil, false
	}
	return in.node(result, 0), true
}

// numeral keeps the conversion of a huge number to decimal open to interrupts.
func (in *Interp) numeral(size *big.Int, convert func() render.Node) render.Node {
	const quickBits = 1 << 17
	if size.BitLen() < quickBits {
		return convert()
	}
	return must(work.Abandonable(in.task, convert))
}

func (in *Interp) realNode(x float64) render.Node {
	switch {
	case math.IsNaN(x):
		return render.Word("NotANumber")
	case math.IsInf(x, 1):
		return render.Name("infinity")
	case math.IsInf(x, -1):
		return render.Minus{Of: render.Name("infinity")}
	}
	return render.Number(in.FormatReal(x))
}

func (in *Interp) setting(name string, otherwise int) int {
	if n, ok := in.Global(name).Value().(int); ok {
		return n
	}
	return otherwise
}

// A RealFormat says how many digits of a real number are written, and where an exponent takes over.
type RealFormat struct {
	Precision   int // significant digits; zero means all
	Accuracy    int // digits after the point; negative means no limit
	Lead, Trail int // the most zeros after the point, and before it
	Separator   string
}

// RealFormat returns the format that printingPrecision and its kin have set.
func (in *Interp) RealFormat() RealFormat {
	separator, ok := in.Global("printingSeparator").Value().(string)
	if !ok {
		separator = "e"
	}
	return RealFormat{
		in.setting("printingPrecision", 6), in.setting("printingAccuracy", -1),
		in.setting("printingLeadLimit", 5), in.setting("printingTrailLimit", 5), separator,
	}
}

// FormatReal writes a finite x as the session prints it.
func (in *Interp) FormatReal(x float64) string { return in.RealFormat().Format(x) }

// Format writes a finite x.
func (f RealFormat) Format(x float64) string {
	const meaningful = 15
	sign := ""
	if math.Signbit(x) {
		sign, x = "-", -x
	}
	split := func(count int) (digits string, point int) {
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', count-1, 64), "e")
		point, _ = strconv.Atoi(exponent)
		return strings.TrimRight(strings.Replace(mantissa, ".", "", 1), "0"), point + 1
	}
	count := meaningful
	if f.Precision > 0 {
		count = min(f.Precision, meaningful)
	}
	digits, point := split(count)
	if f.Accuracy >= 0 && point+f.Accuracy < count {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'f', f.Accuracy, 64), 64)
		digits, point = split(count)
	}
	switch {
	case digits == "":
		return sign + "0"
	case point <= 0 && -point <= f.Lead:
		return sign + "." + strings.Repeat("0", -point) + digits
	case point > 0 && point < len(digits):
		return sign + digits[:point] + "." + digits[point:]
	case point > 0 && point-len(digits) <= f.Trail:
		return sign + digits + strings.Repeat("0", point-len(digits))
	}
	return sign + strings.TrimSuffix(digits[:1]+"."+digits[1:], ".") + f.Separator + strconv.Itoa(point-1)
}

func functionNode(f *Function) render.Node {
	switch {
	case f.Name != "":
		return render.Word(f.Name)
	case f.lambda != nil:
		return render.Text(f.lambda.text)
	}
	return render.Text("-*Function*-")
}

func typeNode(t *Type) render.Node {
	switch {
	case t == ZZ || t == QQ || t == RR:
		return render.Name(t.Name)
	case t.Name != "":
		return render.Word(t.Name)
	}
	return render.Text(t.class.namedAncestor().Name + " of " + t.Parent().namedAncestor().Name)
}

func (in *Interp) itemNodes(items []Value, depth int) []render.Node {
	return render.Each(items, func(item Value) render.Node {
		if item == nil {
			return render.Text("")
		}
		return in.node(item, depth+1)
	})
}

func (in *Interp) fenced(fence render.Fence, items []Value, depth int) render.Node {
	return render.Fenced{Fence: fence, Items: in.itemNodes(items, depth)}
}

func opaque(class *Type, length int) render.Node {
	if length == 0 {
		return render.Text(class.namedAncestor().Name + "{}")
	}
	return render.Text(fmt.Sprintf("%s{...%d...}", class.namedAncestor().Name, length))
}

func (in *Interp) listNode(l *List, depth int) render.Node {
	braces := in.fenced(render.Braces, l.Items, depth)
	named := render.Row{render.Word(l.Class.namedAncestor().Name), braces}
	pair := func() (render.Node, render.Node) {
		item := func(i int) render.Node {
			return render.Deferred(func() render.Node { return in.node(l.Items[i], depth+1) })
		}
		return item(0), item(1)
	}
	switch class := l.Class; {
	case class == ListClass:
		return braces
	case class.Inherits(MutableListClass):
		return opaque(class, len(l.Items))
	case class.Inherits(ArrayClass):
		return in.fenced(render.Brackets, l.Items, depth)
	case class.Inherits(AngleBarListClass):
		return render.Row{render.Text("<|"), in.fenced(render.NoFence, l.Items, depth), render.Text("|>")}
	case class.Inherits(VerticalListClass) && len(l.Items) > 0:
		return render.Forms{Plain: render.Deferred(func() render.Node { return in.verticalNet(l, depth) }), Line: named, Typeset: in.verticalTable(l, depth)}
	case class.Inherits(VisibleListClass):
		return render.Forms{Plain: braces, Line: named}
	case len(l.Items) != 2:
	case class == OptionClass:
		key, value := pair()
		return render.Binary{Left: key, Op: "=>", Right: value}
	case class == IndexedVariableClass:
		base, index := pair()
		return render.Subscript{Base: base, Index: index}
	case class == TimeClass:
		seconds, value := pair()
		return render.Forms{Plain: render.Lines{value, render.Row{render.Text("-- "), seconds, render.Text(" seconds")}}, Line: named}
	}
	return named
}

func (in *Interp) verticalNet(l *List, depth int) render.Net {
	rows := make([]render.Net, len(l.Items))
	for i, item := range l.Items {
		rows[i] = render.ToNet(in.node(item, depth+1))
		if l.Class.Inherits(NumberedListClass) {
			rows[i] = render.Join(render.NewNet(strconv.Itoa(i)+" => "), rows[i])
		}
	}
	body := render.Stack(rows...)
	var lines []string
	for _, row := range body.Rows() {
		lines = append(lines, "{"+row+strings.Repeat(" ", body.Width()-render.NewNet(row).Width())+"}")
	}
	return render.NewNet(strings.Join(lines, "\n")).Raise(body.Height() - 1)
}

func (in *Interp) verticalTable(l *List, depth int) render.Node {
	labels := 0
	if l.Class.Inherits(NumberedListClass) {
		labels = 1
	}
	return render.Table{Rows: len(l.Items), Cols: labels + 1, Labels: labels, AlignLeft: true, At: func(row, col int) render.Node {
		if col < labels {
			return render.Int(row)
		}
		return in.node(l.Items[row], depth+1)
	}}
}

// SortedEntries returns the entries of t in the order in which they print: as
// in Macaulay2, that of the text of their keys.
func (in *Interp) SortedEntries(t *Table) []Entry {
	entries := t.Entries()
	if !slices.ContainsFunc(entries, func(e Entry) bool { n, small := e.Key.(int); return !small || n < 0 }) {
		return entries
	}
	type labelled struct {
		Entry
		label Value
	}
	rows := make([]labelled, len(entries))
	for i, e := range entries {
		net := in.Net(e.Key)
		rows[i] = labelled{e, Sequence{net.Height(), net.String()}}
	}
	must(0, Sort(in, rows, func(row labelled) Value { return row.label }))
	for i, row := range rows {
		entries[i] = row.Entry
	}
	return entries
}

func (in *Interp) tableNode(t *Table, depth int) render.Node {
	if t.Mutable() {
		return opaque(t.Class, t.Len())
	}
	name, entries := t.Class.namedAncestor().Name, in.SortedEntries(t)
	if t.Class == SetClass {
		keys := render.Each(entries, func(e Entry) render.Node { return in.node(e.Key, depth+1) })
		braces := render.Fenced{Fence: render.Braces, Items: keys}
		return render.Forms{Plain: render.Apply{Func: render.Word("set"), Arg: braces}, Typeset: braces}
	}
	pairs := render.Each(entries, func(e Entry) render.Node {
		return render.Row{in.node(e.Key, depth+1), render.Symbol("=>"), in.node(e.Value, depth+1)}
	})
	braces := render.Fenced{Fence: render.Braces, Items: pairs}
	forms := render.Forms{
		Plain:   render.Row{render.Text(name + "{"), render.Lines(pairs), render.Text("}")},
		Line:    render.Row{render.Text("new " + name + " from "), braces},
		Typeset: render.Row{render.Word(name), braces},
	}
	if depth == 0 && len(entries) > 1 {
		forms.Typeset = render.Table{Caption: render.Word(name), Rows: len(entries), Cols: 2, Labels: 1, AlignLeft: true,
			At: func(row, col int) render.Node { return in.node([]Value{entries[row].Key, entries[row].Value}[col], 1) }}
	}
	return forms
}

// Display returns v for a notebook.
func (in *Interp) Display(v Value) Display {
	if page, ok := v.(Page); ok {
		return render.Markdown(string(page))
	}
	if s, ok := v.(string); ok {
		v = render.NewNet(s)
	}
	budget := 5000
	if in.needsTypesetting(v, &budget) || in.isNumberedTable(v) {
		return render.Show(in.Node(v))
	}
	return Display{Text: render.ShowText(in.Node(v))}
}

// isNumberedTable reports whether v tabulates a function of the integers, which reads best in two columns.
func (in *Interp) isNumberedTable(v Value) bool {
	t, ok := v.(*Table)
	return ok && t.Class == HashTableClass && t.Len() > 1 && !slices.ContainsFunc(t.Keys(), func(key Value) bool { return !in.Is(key, ZZ) })
}

// needsTypesetting looks for mathematics among the first few parts of v.
func (in *Interp) needsTypesetting(v Value, budget *int) bool {
	if *budget--; *budget < 0 {
		return false
	}
	part := func(item Value) bool { return in.needsTypesetting(item, budget) }
	if in.userMethod("texMath", v) != nil {
		return true
	}
	if _, isPage := v.(Page); isPage || in.userMethod("net", v) != nil {
		return false
	}
	switch v := v.(type) {
	case *big.Rat:
		return true
	case *Type:
		return v.Payload != nil || v == ZZ || v == QQ
	case Sequence:
		return slices.ContainsFunc(v, part)
	case *List:
		return v.Hint != nil || v.Class == IndexedVariableClass || in.hasShow(v) ||
			!v.Class.Inherits(MutableListClass) && slices.ContainsFunc(v.Items, part)
	case *Table:
		return in.hasShow(v) || !v.Mutable() && slices.ContainsFunc(v.entries, func(e Entry) bool { return part(e.Key) || part(e.Value) })
	}
	return in.isForeign(v)
}

func (in *Interp) hasShow(v Value) bool { return len(in.fitting(in.showMethods, []Value{v}, nil)) > 0 }

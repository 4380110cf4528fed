// Package session declares what concerns the session itself: help, earlier
// outputs, loading files and packages, input, time and threads.
package session

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"socle/algebra/internal/engine/work"
	"socle/algebra/internal/lang"
	"socle/render"
)

// Topic lists the names of this package.
var Topic = lang.Topic{
	Builtins: slices.Concat(sessionNames, loadNames),
	GoTypes:  []lang.GoType{lang.Foreign(lang.Kind[packageName]{Class: packageClass})},
	Shows:    []lang.Method{lang.Pure1("p", func(p packageName) string { return string(p) })},
}

const overview lang.Page = "### Socle\n\n" +
	"Cells are written in the Macaulay2 language.\n\n" +
	"- `help name` or `?name` shows the page of a built-in, as Shift-Tab does; `help \"+\"` that of an operator.\n" +
	"- `apropos \"pattern\"` lists names, and Tab completes one.\n" +
	"- A semicolon hides a value; `oo` is the latest one.\n" +
	"- A cell that starts with `%%markdown` is prose, with each `{{expression}}` typeset.\n"

var sessionNames = []lang.Builtin{{
	Name:    "help",
	Aliases: []string{"viewHelp"},
	Doc:     "The page of a built-in name or operator. `?name` is short for `help name`.",
	Methods: []lang.Method{
		lang.Func0(func(context.Context) (lang.Page, error) { return overview, nil }),
		lang.Func1("name", help),
	},
	Command: true,
	Types:   []*lang.Type{lang.PageClass},
	Example: `
match("greatest common divisor", toString help gcd)
	true`,
}, {
	Name:    "exit",
	Aliases: []string{"quit"},
	Doc:     `Stops the file or the cell; with a status other than 0, as a failure. The session goes on.`,
	Methods: []lang.Method{
		lang.Func0(func(ctx context.Context) (lang.Value, error) { return exit(ctx, 0) }),
		lang.Func1("status", exit),
	},
	Command: true,
	Example: `
print 1; exit 0; print 2
	1`,
}, {
	Name:    "apropos",
	Doc:     `The names that match a regular expression.`,
	Methods: []lang.Method{lang.Func1("pattern", apropos)},
	Example: `
apropos "^scan[KP]"
	{scanKeys, scanPairs}`,
}, {
	Name:    "oo",
	Doc:     "The latest value of a statement; `ooo` and `oooo` are the two before it. `o3` is the last value of the third cell.",
	Set:     lang.Expect[lang.Value],
	Symbols: []string{"ooo", "oooo"},
	Example: `
6 * 7;
oo + 1
	43`,
}, {
	Name: "clearAll",
	Doc:  `Takes the values of all the user's variables away.`,
	Methods: []lang.Method{
		lang.Func0(func(ctx context.Context) (lang.Value, error) { return nil, lang.From(ctx).ClearAll() }),
	},
	Command: true,
	Example: `
x = 1; clearAll; class x
	Symbol`,
}, {
	Name:    "clearOutput",
	Doc:     `Forgets the values of earlier cells, to free their memory.`,
	Methods: []lang.Method{lang.Func0(clearOutput)},
	Command: true,
	Example: `
5; clearOutput; class o1
	Symbol`,
}, {
	Name: "userSymbols",
	Doc:  "The variables to which the user has given a value, or a value of class `T`.",
	Methods: []lang.Method{
		lang.Func0(func(ctx context.Context) ([]*lang.Symbol, error) { return userSymbols(ctx, lang.ThingClass) }),
		lang.Func1("T", userSymbols),
	},
	Example: `
n = 1; s = "a"; userSymbols String
	{o1, s}`,
}, {
	Name:    "listUserSymbols",
	Doc:     `A table of the user's variables and the classes of their values.`,
	Methods: []lang.Method{lang.Func0(listUserSymbols)},
	Command: true,
	Example: `
n = 1; listUserSymbols
	n  : ZZ
	o1 : ZZ`,
}, {
	Name: "version",
	Doc:  "A table: `\"VERSION\"` is the version of Macaulay2 whose language this is, and `\"socle\"` that of Socle.",
	Init: version,
	Example: `
version#"VERSION"
	1.21`,
}, {
	Name: "read",
	Doc:  `Asks for a line of input, with a prompt.`,
	Methods: []lang.Method{
		lang.Func0(func(ctx context.Context) (string, error) { return read(ctx, "") }),
		lang.Func1("prompt", read),
	},
	Example: `
ask = () -> value read "n = ";
class ask
	FunctionClosure`,
}, {
	Name: "cpuTime",
	Doc:  `The seconds of processor time used so far.`,
	Methods: []lang.Method{
		lang.Func0(func(context.Context) (float64, error) { return lang.CPUTime().Seconds(), nil }),
	},
	Example: `
cpuTime() >= 0
	true`,
}, {
	Name: "currentTime",
	Doc:  `The seconds since the start of 1970.`,
	Methods: []lang.Method{
		lang.Func0(func(context.Context) (int64, error) { return time.Now().Unix(), nil }),
	},
	Example: `
currentTime() > 10^9
	true`,
}, {
	Name:    "sleep",
	Doc:     "Waits for `n` seconds.",
	Methods: []lang.Method{lang.Func1("n", waiting(time.Second))},
	Example: `
sleep 0
	0`,
}, {
	Name:    "nanosleep",
	Doc:     "Waits for `n` nanoseconds.",
	Methods: []lang.Method{lang.Func1("n", waiting(time.Nanosecond))},
	Example: `
nanosleep 1000
	0`,
}, {
	Name: "collectGarbage",
	Doc:  `Frees the memory of values that nothing refers to. This also happens by itself.`,
	Methods: []lang.Method{
		lang.Func0(func(context.Context) (lang.Value, error) { runtime.GC(); return nil, nil }),
	},
	Example: `
collectGarbage() === null
	true`,
}, {
	Name: "allowableThreads",
	Doc:  `How many threads a computation may use. No result depends on it.`,
	Init: func(in *lang.Interp) lang.Value { return work.Threads(in.Context()) },
	Set:  setThreads,
	Example: `
allowableThreads = 1
	1`,
}, {
	Name: "maxAllowableThreads",
	Doc:  `The number of cores, or 4 if that is more, as in Macaulay2. No more threads run than there are cores.`,
	Init: func(*lang.Interp) lang.Value { return max(runtime.GOMAXPROCS(0), 4) },
	Example: `
maxAllowableThreads >= 1
	true`,
}, {
	Name:  "debugLevel",
	Doc:   `An integer that programs may consult to decide how much to print. Socle itself does not.`,
	Value: 0,
	Set:   lang.Expect[int],
	Example: `
debugLevel
	0`,
}, {
	Name:  "recursionLimit",
	Doc:   `May be set, for programs that do so. Socle's limit is fixed, at about 25000 calls.`,
	Value: 25000,
	Set:   lang.Expect[int],
	Example: `
recursionLimit = 1000
	1000`,
}}

func help(ctx context.Context, topic lang.Value) (lang.Page, error) {
	in := lang.From(ctx)
	if args := lang.Arguments(topic); len(args) > 0 {
		topic = args[0]
	}
	name := in.String(topic)
	if s, ok := topic.(*lang.Symbol); ok {
		if f, ok := s.Value().(*lang.Function); ok && f.Name != "" {
			name = f.Name
		}
	}
	if page, ok := in.Describe(name); ok {
		return page, nil
	}
	return "", in.NoHelp(name)
}

func exit(_ context.Context, status int) (lang.Value, error) {
	if status != 0 {
		return nil, fmt.Errorf("status %d", status)
	}
	return nil, lang.ErrExit
}

func apropos(ctx context.Context, pattern string) (found []lang.Name, err error) {
	in := lang.From(ctx)
	for _, name := range in.Names() {
		places, err := in.Call(in.Builtin("regex"), pattern, name)
		if err != nil {
			return nil, err
		}
		if places != nil {
			found = append(found, lang.Name(name))
		}
	}
	return found, nil
}

func clearOutput(ctx context.Context) (lang.Value, error) {
	in := lang.From(ctx)
	for _, s := range in.UserSymbols() {
		if _, err := strconv.Atoi(strings.TrimPrefix(s.Name, "o")); err == nil {
			s.Remember(s)
		}
	}
	for _, name := range []string{"oo", "ooo", "oooo"} {
		in.Global(name).Remember(in.Global(name))
	}
	return nil, nil
}

func userSymbols(ctx context.Context, class *lang.Type) ([]*lang.Symbol, error) {
	in := lang.From(ctx)
	return slices.DeleteFunc(in.UserSymbols(), func(s *lang.Symbol) bool { return !in.Is(s.Value(), class) }), nil
}

func listUserSymbols(ctx context.Context) (render.Net, error) {
	var names, classes render.Lines
	for _, s := range lang.From(ctx).UserSymbols() {
		names, classes = append(names, render.Text(s.Name)), append(classes, render.Text(" : "+lang.From(ctx).ClassName(s.Value())))
	}
	return render.ToNet(render.Row{names, classes}), nil
}

func version(in *lang.Interp) lang.Value {
	t := in.NewTable(lang.HashTableClass)
	t.Set("VERSION", "1.21")
	t.Set("socle", lang.Version)
	t.Set("operating system", runtime.GOOS)
	t.Set("architecture", runtime.GOARCH)
	return t
}

func read(ctx context.Context, prompt string) (string, error) {
	if err := lang.From(ctx).Stdout.Flush(); err != nil {
		return "", err
	}
	return lang.From(ctx).Console.Read(ctx, prompt)
}

func waiting(unit time.Duration) func(context.Context, int) (int, error) {
	return func(ctx context.Context, n int) (int, error) {
		select {
		case <-time.After(time.Duration(min(int64(n), math.MaxInt64/int64(unit)) * int64(unit))):
		case <-ctx.Done():
		}
		return 0, work.Err(ctx)
	}
}

func setThreads(in *lang.Interp, v lang.Value) error {
	n, err := lang.Convert[int](in, v)
	if err != nil || n < 1 {
		return errors.New("expected a positive integer")
	}
	if supervisor := work.SupervisorOf(in.Context()); supervisor != nil {
		supervisor.SetThreads(n)
	}
	return nil
}

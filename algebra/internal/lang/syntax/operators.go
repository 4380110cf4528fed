package syntax

import (
	"maps"
	"slices"
	"strings"
)

// Binding levels that the parser names.
const (
	levelComma    = 10
	levelBody     = 12
	levelAssign   = 14
	levelClause   = 16
	levelIndex    = 54
	levelAdjacent = 60
)

// An operator has a level for each way of using it; zero means not that way.
type operator struct {
	infix, prefix, postfix int
	right                  bool
	// opens marks the keywords that start an expression with a grammar of its own.
	opens bool
}

var operators = operatorTable()

func operatorTable() map[string]operator {
	table := map[string]operator{}
	set := func(names string, change func(*operator)) {
		for name := range strings.FieldsSeq(names) {
			op := table[name]
			change(&op)
			table[name] = op
		}
	}
	for level, names := range map[int]string{
		18: "<<", 38: "||", 42: "|", 44: "^^", 46: "&", 48: ".. ..<", 50: "+ - ++", 52: "**",
		56: "* / // %", 64: "@@", 68: "^ ^** _ # #? . .?",
	} {
		set(names, func(op *operator) { op.infix = level })
	}
	for level, names := range map[int]string{
		levelAssign: "= := <- -> => >> " + augmented, 20: "|-", 22: "<=== ===>", 24: "<==>", 26: "<== ==>",
		28: "or ??", 30: "xor", 32: "and", 36: "== != === =!= < <= > >= ?", 40: ":", 56: `\ \\`, 58: "@",
	} {
		set(names, func(op *operator) { op.infix, op.right = level, true })
	}
	for level, names := range map[int]string{
		levelBody: "return break continue throw catch time timing elapsedTime elapsedTiming shield",
		18:        "<<", 20: "|-", 22: "<===", 26: "<==", 34: "not", 36: "< <= > >= ?", 50: "+ -", 56: "*", 59: "#",
	} {
		set(names, func(op *operator) { op.prefix = level })
	}
	set("_* ^* ~", func(op *operator) { op.postfix = 66 })
	set("!", func(op *operator) { op.postfix = 70 })
	set("( { [ <| if try for while new symbol local global", func(op *operator) { op.opens = true })
	set(", ; ) } ] |> then else do list in from to when of", func(*operator) {})
	return table
}

const augmented = "+= -= *= /= //= %= ^= **= ++= |= ||= &= ^^= <<= >>= ??="

var closers = map[string]string{"(": ")", "{": "}", "[": "]", "<|": "|>"}

// Augments returns "+" for "+=", and likewise for its kin.
func Augments(op string) (base string, ok bool) {
	if strings.HasSuffix(op, "=") && strings.Contains(" "+augmented+" ", " "+op+" ") {
		return op[:len(op)-1], true
	}
	return "", false
}

// IsKeyword reports whether text is an operator or a reserved word.
func IsKeyword(text string) bool {
	_, ok := operators[text]
	return ok || text == Adjacent
}

// Keywords returns the reserved words, sorted.
func Keywords() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(operators)), func(word string) bool { return !IsName(word) })
}

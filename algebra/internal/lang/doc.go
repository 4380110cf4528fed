// Package lang evaluates the Macaulay2 language. It compiles each statement to
// closures, and knows no built-in names: the topics of the library declare those.
//
// # Values
//
// A [Value] is one of these Go types, or one that a topic registers:
//
//	null  nil              ZZ  int, or a *big.Int that is no int
//	true  bool             QQ  *big.Rat          RR  float64
//	"ab"  string           Net  render.Net       infinity  Infinity
//	(a,b) Sequence         other lists, options and expressions  *List
//	hash tables, sets, tallies  *Table           *Symbol  *Function  *Type
//
// Values are shared, so nobody changes one (not a *big.Int either) unless its
// class is mutable.
//
// # Declaring built-ins
//
// A package under library exports a [Topic], which library.go lists:
//
//	var IdealClass = lang.NewType("Ideal", lang.HashTableClass)
//
//	type saturateOptions struct {
//		MinimalGenerators bool
//		DegreeLimit       *int // nil for null
//	}
//
//	var Topic = lang.Topic{
//		GoTypes: []lang.GoType{lang.Foreign(lang.Kind[*ideal.Ideal]{Class: IdealClass})},
//		Shows:   []lang.Method{lang.Pure1("I", showIdeal)}, // returns a render.Node
//		Builtins: []lang.Builtin{{
//			Name: "saturate",
//			Doc:  `The saturation $I : J^\infty$.`,
//			Methods: []lang.Method{
//				lang.Opt2("I, J", saturateOptions{MinimalGenerators: true}, saturate),
//			},
//			Ignores: []string{"Strategy"},
//			Example: `
//	R = QQ[x,y];
//	saturate(ideal(x^2*y), ideal x)
//		ideal y`,
//		}, {
//			Name: "Ideal", Value: IdealClass, Doc: `…`, Example: `…`,
//		}},
//	}
//
// Any number of topics may declare the same name or operator; each brings its
// own Doc and Example, and help merges them.
//
// [Func1], [Func2], … and [Opt1], [Opt2], … infer classes from Go types:
//
//	Value                  anything
//	int, *big.Int          ZZ
//	*big.Rat, float64      QQ or ZZ; any real number
//	bool, string, Name     Boolean; String; a Symbol, by its name
//	[]T                    a list, sequence or array of T (a result becomes a List)
//	BasicList              any list, with its class
//	*T                     a T, or null
//	Sequence, *List, *Table, *Type, *Symbol, *Function, render.Net
//	others                 by Foreign (values as they are), Accept and Return
//
// A result may also be an [Order] (for "?"), any Go integer, or a render.Node,
// which becomes an expression that only shows itself (for describe).
// [Method.On] narrows a class, as in On(lang.ListClass) or On(PolynomialRing).
//
// The methods that fit are tried from the most specific, the first argument
// deciding first; ties go by order of declaration. One whose arguments do not
// convert, or that returns [ErrNoMatch] or a [Mismatch], gives way to the next.
// So a name can have methods for both []*poly.Poly and []*ideal.Ideal, and
// lift(x, R) can decline a ring that is not its own. If nothing fits f(a, b, c),
// the sequence is tried as one argument, and then [Variadic] methods. Options
// whose key is a symbol are taken out first, if any method has options.
// An error is prefixed with the built-in's name; one that wraps
// errors.ErrUnsupported is not caught by try.
//
// # Reaching the interpreter
//
// [From] gives a method its [Interp]: Apply and Call run functions, Binary and
// Unary operators, Builtin("baseName") is a built-in whatever users assigned,
// Assign sets a symbol or an indexed variable, Global finds a symbol, Random is
// the generator, and [State] is a topic's own state in this session. [Convert]
// and ValueOf convert by hand. Node is the display tree of any value.
//
// # Rings
//
// A ring is a [Type] with a Payload, from Interp.NewType, and is the class of
// its elements (Kind.ClassOf). [Accept] turns it into the engine's ring, Shows
// and Fields match it by its own class, and Topic.Named hears of its first
// assignment to a global. ZZ and QQ are of class Ring and have no payload.
// The ranges a..e and x_1..x_4, x_i, and assignment to x_i call baseName on
// ring variables. "R[x, y]" is [Adjacent] on (R, Array), and "M_(i,j) = v" is
// [Assignment]("_") on (M, Sequence, v).
package lang

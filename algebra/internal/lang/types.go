package lang

import "slices"

// A Type is a class of values, and itself a value. One made by NewType or
// NewTypeOf is shared by all sessions and never changes.
type Type struct {
	// Name is empty until the type is assigned to a global variable.
	Name string
	// Payload is what a type made by Interp.NewType stands for, such as a ring.
	Payload any

	class   *Type
	lineage []*Type // Thing first, the type itself last
	shared  bool
	fields  *Table
}

// NewType declares a built-in type, for a package-level variable.
func NewType(name string, parent *Type) *Type { return NewTypeOf(TypeClass, name, parent) }

// NewTypeOf is NewType for a type whose own class descends from Type.
func NewTypeOf(class *Type, name string, parent *Type) *Type {
	t := derive(class, parent)
	t.Name, t.shared = name, true
	return t
}

// NewType returns an unnamed type of this session. A polynomial ring is
// NewType(PolynomialRing, RingElement, ring).
func (in *Interp) NewType(class, parent *Type, payload any) *Type {
	t := derive(class, parent)
	t.Payload = payload
	return t
}

func derive(class, parent *Type) *Type {
	t := &Type{class: class}
	if parent != nil {
		t.lineage = slices.Clip(parent.lineage)
	}
	t.lineage = append(t.lineage, t)
	return t
}

// Class returns the class of the type itself.
func (t *Type) Class() *Type { return t.class }

// Parent returns the parent; that of Thing is Thing.
func (t *Type) Parent() *Type { return t.lineage[max(len(t.lineage)-2, 0)] }

// Inherits reports whether ancestor is t or one of its ancestors.
func (t *Type) Inherits(ancestor *Type) bool {
	depth := len(ancestor.lineage)
	return depth <= len(t.lineage) && t.lineage[depth-1] == ancestor
}

// rootTypes ties the knot: Type descends from types whose class is Type.
func rootTypes() (thing, table, mutable, typ *Type) {
	thing = NewTypeOf(nil, "Thing", nil)
	table = NewTypeOf(nil, "HashTable", thing)
	mutable = NewTypeOf(nil, "MutableHashTable", table)
	typ = NewTypeOf(nil, "Type", mutable)
	for _, t := range typ.lineage {
		t.class = typ
	}
	return thing, table, mutable, typ
}

// The classes of the basic values.
var (
	ThingClass, HashTableClass, MutableHashTableClass, TypeClass = rootTypes()

	NothingClass          = NewType("Nothing", ThingClass)
	BooleanClass          = NewType("Boolean", ThingClass)
	SymbolClass           = NewType("Symbol", ThingClass)
	KeywordClass          = NewType("Keyword", SymbolClass)
	NetClass              = NewType("Net", ThingClass)
	StringClass           = NewType("String", NetClass)
	RingClass             = NewType("Ring", TypeClass)
	RingFamilyClass       = NewType("RingFamily", TypeClass)
	InexactFieldsClass    = NewType("InexactFieldFamily", RingFamilyClass)
	SelfInitializingClass = NewType("SelfInitializingType", TypeClass)

	NumberClass         = NewType("Number", ThingClass)
	InexactNumberClass  = NewType("InexactNumber", NumberClass)
	ZZ                  = NewTypeOf(RingClass, "ZZ", NumberClass)
	QQ                  = NewTypeOf(RingClass, "QQ", NumberClass)
	RR                  = NewTypeOf(InexactFieldsClass, "RR", InexactNumberClass)
	InfiniteNumberClass = NewType("InfiniteNumber", ThingClass)
	ConstantClass       = NewType("Constant", ThingClass)

	BasicListClass       = NewType("BasicList", ThingClass)
	VisibleListClass     = NewType("VisibleList", BasicListClass)
	ListClass            = NewType("List", VisibleListClass)
	SequenceClass        = NewType("Sequence", VisibleListClass)
	ArrayClass           = NewType("Array", VisibleListClass)
	AngleBarListClass    = NewType("AngleBarList", VisibleListClass)
	VerticalListClass    = NewTypeOf(SelfInitializingClass, "VerticalList", ListClass)
	NumberedListClass    = NewTypeOf(SelfInitializingClass, "NumberedVerticalList", VerticalListClass)
	MutableListClass     = NewType("MutableList", BasicListClass)
	OptionClass          = NewType("Option", BasicListClass)
	PartitionClass       = NewType("Partition", BasicListClass)
	TimeClass            = NewType("Time", BasicListClass)
	IndexedVariableClass = NewType("IndexedVariable", BasicListClass)

	// An expression is a *List: Power{base, exponent}, Product{factors…}, Holder{any value}.
	WrapperTypeClass = NewType("WrapperType", TypeClass)
	HeaderTypeClass  = NewType("HeaderType", TypeClass)
	ExpressionClass  = NewType("Expression", BasicListClass)
	HolderClass      = NewTypeOf(WrapperTypeClass, "Holder", ExpressionClass)
	SumClass         = NewTypeOf(WrapperTypeClass, "Sum", ExpressionClass)
	ProductClass     = NewTypeOf(WrapperTypeClass, "Product", ExpressionClass)
	MinusClass       = NewTypeOf(WrapperTypeClass, "Minus", ExpressionClass)
	PowerClass       = NewTypeOf(HeaderTypeClass, "Power", ExpressionClass)
	DivideClass      = NewTypeOf(HeaderTypeClass, "Divide", ExpressionClass)
	DescribeClass    = NewType("Describe", ExpressionClass)
	PageClass        = NewType("Hypertext", ThingClass)

	OptionTableClass  = NewType("OptionTable", HashTableClass)
	CacheTableClass   = NewType("CacheTable", MutableHashTableClass)
	VirtualTallyClass = NewType("VirtualTally", HashTableClass)
	TallyClass        = NewType("Tally", VirtualTallyClass)
	SetClass          = NewType("Set", TallyClass)

	FunctionClass          = NewType("Function", ThingClass)
	ClosureClass           = NewType("FunctionClosure", FunctionClass)
	MethodFunctionClass    = NewType("MethodFunction", FunctionClass)
	MethodSingleClass      = NewType("MethodFunctionSingle", ClosureClass)
	MethodBinaryClass      = NewType("MethodFunctionBinary", ClosureClass)
	MethodWithOptionsClass = NewType("MethodFunctionWithOptions", ClosureClass)
	ScriptedFunctorClass   = NewType("ScriptedFunctor", FunctionClass)
	CommandClass           = NewTypeOf(SelfInitializingClass, "Command", FunctionClass)
	IteratorClass          = NewTypeOf(SelfInitializingClass, "Iterator", ClosureClass)
)

// Fields returns the table in which users store things under a type or a
// foreign value, as in R.note = 1 or I.cache.
func (in *Interp) Fields(owner Value) *Table {
	if t, ok := owner.(*Type); ok && !t.shared {
		if t.fields == nil {
			t.fields = in.NewTable(MutableHashTableClass)
		}
		return t.fields
	}
	if in.fields[owner] == nil {
		in.fields[owner] = in.NewTable(MutableHashTableClass)
	}
	return in.fields[owner]
}

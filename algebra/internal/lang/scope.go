package lang

// A frame holds the local variables of one call, or of one run of a for loop.
type frame struct {
	slots  []Value
	parent *frame
	inline [4]Value
}

// A scope lays out a frame. It is complete once its code is compiled.
type scope struct {
	parent   *scope
	slots    map[string]int
	size     int
	function bool
	// captured says that a closure or a symbol may outlive the call, so its frame cannot be reused.
	captured bool
}

// A fileScope holds the locals that are declared outside all functions and loops.
type fileScope struct {
	parent *fileScope
	names  map[string]*Symbol
}

func newFileScope(parent *fileScope) *fileScope {
	return &fileScope{parent: parent, names: map[string]*Symbol{}}
}

func (s *fileScope) find(name string) *Symbol {
	for ; s != nil; s = s.parent {
		if symbol := s.names[name]; symbol != nil {
			return symbol
		}
	}
	return nil
}

// A variable is a symbol, or else a slot in the frame that is up parents away.
type variable struct {
	symbol   *Symbol
	owner    *scope
	up, slot int
}

func (v variable) place(f *frame) *Value {
	for range v.up {
		f = f.parent
	}
	return &f.slots[v.slot]
}

func (c *compiler) declare(name string) variable {
	if c.scope == nil {
		if _, noted := c.hidden[name]; !noted {
			c.hidden[name] = c.file.names[name]
		}
		symbol := NewSymbol(name)
		symbol.own = nil
		c.file.names[name] = symbol
		return variable{symbol: symbol}
	}
	if c.scope.slots == nil {
		c.scope.slots = map[string]int{}
	}
	c.scope.slots[name] = c.scope.size
	c.scope.size++
	return variable{owner: c.scope, slot: c.scope.size - 1}
}

func (c *compiler) resolve(name string) variable {
	up := 0
	for owner := c.scope; owner != nil; owner, up = owner.parent, up+1 {
		slot, ok := owner.slots[name]
		if !ok {
			continue
		}
		outside := false
		for s := c.scope; s != owner; s = s.parent {
			outside = outside || s.function
			s.parent.captured = s.parent.captured || outside
		}
		return variable{owner: owner, up: up, slot: slot}
	}
	if symbol := c.file.find(name); symbol != nil {
		return variable{symbol: symbol}
	}
	return variable{symbol: c.in.Global(name)}
}

// maxSpareFrames bounds the frames kept for reuse after a deep recursion.
const maxSpareFrames = 256

func (in *Interp) newFrame(s *scope, parent *frame) *frame {
	var f *frame
	if n := len(in.spare); n > 0 && !s.captured {
		f, in.spare = in.spare[n-1], in.spare[:n-1]
	} else {
		f = new(frame)
		f.slots = f.inline[:]
	}
	if s.size > cap(f.slots) {
		f.slots = make([]Value, s.size)
	}
	f.slots, f.parent = f.slots[:s.size], parent
	return f
}

func (in *Interp) release(s *scope, f *frame) {
	if !s.captured && len(in.spare) < maxSpareFrames {
		clear(f.slots)
		f.parent = nil
		in.spare = append(in.spare, f)
	}
}

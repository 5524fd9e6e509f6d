package schema

import (
	"sync"

	"genruntime/pattern"
	"genruntime/value"
)

const (
	// worthKeeping is the steps from which a verdict is kept. Others are cheaper to find again.
	worthKeeping = 32
	// wideObject is the number of keys from which an object is asked only for those that a schema names.
	wideObject = 128
	// deepestVisit stops schemas that lead back to themselves before they exhaust the stack.
	deepestVisit = 5 * value.MaxNesting
)

// run is the checking of one value. No costly verdict is found twice, so the
// work grows with the value, however many ways its schemas have to each part.
type run struct {
	budget pattern.Budget
	steps  int
	depth  int
	// forks counts the reasons why a part may be visited again. With none, no verdict is kept.
	forks int
	// checksHidden is whether a hidden value, which need not be there, must be valid where it is.
	checksHidden bool
	// hasGivenUp is set once the value has proved too costly, and stumbledOn is the text, if a pattern found that.
	hasGivenUp bool
	stumbledOn value.Value

	verdicts map[question]bool
	// lastScalars is enough for scalars, since the ways to one are tried one after another.
	lastScalars map[*node]scalarVerdict
	hashes      map[value.Identity]uint64
}

type question struct {
	node      *node
	container value.Identity
}

type scalarVerdict struct {
	scalar value.Value
	fits   bool
}

// newRun returns a run that may be asked about a part more than once.
func newRun() *run {
	return &run{forks: 1}
}

var spareRuns = sync.Pool{New: func() any { return newRun() }}

// borrowRun is newRun for a caller that will release the run.
func borrowRun() *run {
	return spareRuns.Get().(*run)
}

func (r *run) release() {
	*r = *newRun()
	spareRuns.Put(r)
}

// fits reports whether v is valid. A value that is too costly fits nothing, not even a not.
func (r *run) fits(n *node, v value.Value) bool {
	return r.visit(n, v) && !r.hasGivenUp
}

// visit is fits, for use within it.
func (r *run) visit(n *node, v value.Value) bool {
	kind := KindOf(v)
	r.steps += 1 + len(v.Text())>>4
	switch {
	case !n.kinds.Has(kind):
		return false
	case !kind.Has(n.deepKinds | Container):
		return r.asserts(n, v, kind)
	case r.hasGivenUp:
		return false
	case r.forks == 0:
		return r.judge(n, v, kind)
	}
	if verdict, known := r.recall(n, v, kind); known {
		return verdict
	}
	before := r.steps
	verdict := r.judge(n, v, kind)
	if r.steps-before >= worthKeeping {
		r.keep(n, v, kind, verdict)
		r.steps = before
	}
	return verdict
}

func (r *run) recall(n *node, v value.Value, kind Kinds) (verdict, known bool) {
	if kind.Has(Container) {
		verdict, known = r.verdicts[question{n, v.Identity()}]
		return verdict, known
	}
	last, known := r.lastScalars[n]
	return last.fits, known && last.scalar == v
}

func (r *run) keep(n *node, v value.Value, kind Kinds, verdict bool) {
	if kind.Has(Container) {
		put(&r.verdicts, question{n, v.Identity()}, verdict)
	} else {
		put(&r.lastScalars, n, scalarVerdict{v, verdict})
	}
}

func (r *run) asserts(n *node, v value.Value, kind Kinds) bool {
	for i := range n.assertions {
		if a := &n.assertions[i]; a.kinds.Has(kind) && !a.test(r, v) {
			return false
		}
	}
	return true
}

func (r *run) judge(n *node, v value.Value, kind Kinds) (verdict bool) {
	if !r.asserts(n, v, kind) {
		return false
	}
	if !n.deepKinds.Has(kind) {
		return true
	}
	if r.depth == deepestVisit {
		r.hasGivenUp = true
		return false
	}
	r.depth++
	if n.hasLogic {
		r.forks++
		verdict = r.fitsChildren(n, v, kind) && r.fitsLogic(n.logic(), v, kind)
		r.forks--
	} else {
		verdict = r.fitsChildren(n, v, kind)
	}
	r.depth--
	return verdict
}

func (r *run) fitsChildren(n *node, v value.Value, kind Kinds) bool {
	switch {
	case !kind.Has(Container):
		return true
	case n.hasLeftovers:
		return r.fitsWithLeftovers(n, v) && (kind == KindArray || n.firstMissing(v) < 0)
	case kind == KindArray:
		return r.fitsItems(n, v.Items())
	case len(v.Members()) > wideObject && !n.judgesOtherKeys:
		return r.fitsNamed(n, v) && n.firstMissing(v) < 0
	}
	return r.fitsProperties(n, v)
}

func (r *run) fitsWithLeftovers(n *node, container value.Value) bool {
	slots := r.slotterOf(n, container)
	for k, child := range childrenOf(container) {
		r.steps++
		if s := slots.at(r, k); !r.fitsSlot(&s, child) {
			return false
		}
	}
	return true
}

func (r *run) fitsItems(n *node, items []value.Value) bool {
	r.steps += len(items)
	for i, item := range items {
		if !r.fitsSlot(n.itemSlot(i), item) {
			return false
		}
	}
	return true
}

func (r *run) fitsNamed(n *node, object value.Value) bool {
	r.steps += len(n.names)
	for i := range n.names {
		if child := object.Get(n.names[i].name); !child.IsAbsent() && !r.fitsSlot(n.namedSlot(i), child) {
			return false
		}
	}
	return true
}

func (r *run) fitsProperties(n *node, object value.Value) bool {
	members, missing, place := object.Members(), len(n.required), -1
	r.steps += len(members)
	for i := range members {
		member := &members[i]
		if member.Value.IsAbsent() {
			continue
		}
		// Most senders keep the order of the description.
		if place++; place == len(n.names) || n.names[place].name != member.Key {
			place = n.placeOf(member.Key)
		}
		var s *slot
		if place >= 0 {
			s = n.namedSlot(place)
		} else {
			s = n.unnamedSlot(r, member.Key)
		}
		if !r.fitsSlot(s, member.Value) {
			return false
		}
		if s.isRequired {
			missing--
		}
	}
	return missing == 0 || n.firstMissing(object) < 0
}

func (r *run) fitsSlot(s *slot, child value.Value) bool {
	switch {
	case s.isHidden && !r.checksHidden:
		return true
	case len(s.nodes) == 1:
		return r.visit(s.nodes[0], child)
	}
	r.forks++
	verdict := every(s.nodes, func(n *node) bool { return r.visit(n, child) })
	r.forks--
	return verdict
}

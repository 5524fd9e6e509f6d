package schema

import (
	"iter"
	"strconv"

	"genruntime/value"
)

// Fault is one thing that is wrong with a value.
type Fault struct {
	// Pointer is a JSON pointer into the value.
	Pointer string
	Message string
}

// longestKey is how many characters of a key a pointer shows.
const longestKey = 1000

// Explain says why subject fails s, with pointers that start at pointer. It is
// lazy, so the caller pays only for the faults that it takes.
func (v *Validator) Explain(s *Schema, subject value.Value, pointer string) iter.Seq[Fault] {
	return func(yield func(Fault) bool) {
		e, root := explainer{run: newRun(), yield: yield}, v.nodeOf(s)
		if e.fits(root, subject) {
			return
		}
		e.explain([]*node{root}, subject, pointer)
		switch {
		case e.hasSpoken:
		case !e.stumbledOn.IsAbsent():
			place, _ := placeOfText(e.stumbledOn, subject)
			yield(Fault{pointer + place, "takes too long to match against its pattern"})
		case e.hasGivenUp:
			yield(Fault{pointer, "is nested too deep to check"})
		default:
			yield(Fault{pointer, "does not match its schema"})
		}
	}
}

type explainer struct {
	*run
	yield                func(Fault) bool
	hasSpoken, isStopped bool
}

// isDone is also true once the run has given up, since its verdicts then mean nothing.
func (e *explainer) isDone() bool {
	return e.isStopped || e.hasGivenUp
}

// remark is what is wrong with a value, or with one key of it.
type remark struct {
	message string
	name    string
	isOfKey bool
}

func aboutKey(name, message string) remark {
	return remark{message, name, true}
}

// explain visits each place once, with all the nodes that it fails.
func (e *explainer) explain(nodes []*node, v value.Value, pointer string) {
	var said set[remark]
	say := func(r remark) {
		if e.isDone() || said.has(r) {
			return
		}
		said.add(r)
		fault := Fault{pointer, r.message}
		if r.isOfKey {
			fault.Pointer = below(pointer, nameKey(r.name))
		}
		e.hasSpoken, e.isStopped = true, !e.yield(fault)
	}
	failed := setOf(nodes...)
	var entered []*node
	for i := 0; i < len(failed.items) && !e.isDone(); i++ {
		n := failed.items[i]
		if message := e.mismatch(n, v); message != "" {
			say(remark{message: message})
			continue
		}
		entered = append(entered, n)
		failed.add(e.remarkInPlace(n, v, say)...)
		e.remarkOnContainer(n, v, say)
	}
	if KindOf(v).Has(Container) && len(entered) > 0 && !e.isDone() {
		e.explainChildren(entered, v, pointer)
	}
}

func (e *explainer) explainChildren(nodes []*node, container value.Value, pointer string) {
	slotters := e.slottersOf(nil, nodes, container)
	for k, child := range childrenOf(container) {
		var unmet []*node
		for i := range slotters {
			if s := slotters[i].at(e.run, k); !s.isHidden {
				unmet = append(unmet, filter(s.nodes, func(n *node) bool { return !e.fits(n, child) })...)
			}
		}
		if len(unmet) > 0 {
			e.explain(unmet, child, below(pointer, k))
		}
		if e.isDone() {
			return
		}
	}
}

// mismatch tells of a wrong type, an unlisted value or too great a size, after which other faults would only be noise.
func (e *explainer) mismatch(n *node, v value.Value) string {
	kind := KindOf(v)
	if !n.kinds.Has(kind) {
		return mustBeOfKind(n.kinds)
	}
	for _, a := range n.assertions {
		if a.stage < stageCheap && a.kinds.Has(kind) && !a.test(e.run, v) {
			return a.message
		}
	}
	return ""
}

// remarkInPlace says a node's own faults, and returns the nodes that apply in its place and are not met.
func (e *explainer) remarkInPlace(n *node, v value.Value, say func(remark)) (unmet []*node) {
	kind, l := KindOf(v), n.logic()
	for _, a := range n.assertions {
		if a.kinds.Has(kind) && !a.test(e.run, v) {
			say(remark{message: a.message})
		}
	}
	for _, excluded := range l.exclusions {
		if e.fits(excluded, v) {
			say(exclusionRemark(excluded))
		}
	}
	for _, c := range l.conditions {
		if consequence := e.consequence(c, v); !e.fits(consequence, v) {
			unmet = append(unmet, consequence)
		}
	}
	for _, u := range l.unions {
		if e.fitsUnion(u, v, kind) {
			continue
		}
		if branch, r := e.blame(u, v); branch != nil {
			unmet = append(unmet, branch)
		} else {
			say(r)
		}
	}
	return unmet
}

func (e *explainer) remarkOnContainer(n *node, v value.Value, say func(remark)) {
	switch v.Kind() {
	case value.KindArray:
		for _, c := range n.logic().containments {
			if !e.contains(c, v.Items()) {
				say(remark{message: mustContain(c)})
			}
		}
	case value.KindObject:
		for _, name := range n.required {
			if n.misses(v, name) {
				say(aboutKey(name, "is required"))
			}
		}
		for _, rule := range n.logic().keyRules {
			for k := range childrenOf(v) {
				if !e.isDone() && !e.fits(rule, value.String(k.name)) {
					say(aboutKey(k.name, "is not an allowed key"))
				}
			}
		}
	}
}

// exclusionRemark names the keys of a not that only keeps keys apart.
func exclusionRemark(excluded *node) remark {
	switch {
	case len(excluded.required) == 0 || excluded.schema.Properties != nil:
		return remark{message: "is not allowed"}
	case len(excluded.required) == 1:
		return aboutKey(excluded.required[0], "is not allowed here")
	}
	return remark{message: notBoth(excluded.required)}
}

func below(pointer string, k key) string {
	if k.isIndex() {
		return pointer + "/" + strconv.Itoa(k.index)
	}
	count := 0
	for offset := range k.name {
		if count++; count > longestKey {
			return value.PointerTo(pointer, k.name[:offset]+"…")
		}
	}
	return value.PointerTo(pointer, k.name)
}

// placeOfText finds where a text stands in v, as a string or as a key.
func placeOfText(text, v value.Value) (pointer string, found bool) {
	for k, child := range childrenOf(v) {
		if !k.isIndex() && k.name == text.Text() {
			return below("", k), true
		}
		if rest, found := placeOfText(text, child); found {
			return below("", k) + rest, true
		}
	}
	return "", v == text
}

package schema

import "genruntime/value"

func (r *run) fitsLogic(l *logic, v value.Value, kind Kinds) bool {
	for _, u := range l.unions {
		if !r.fitsUnion(u, v, kind) {
			return false
		}
	}
	for _, excluded := range l.exclusions {
		if r.visit(excluded, v) {
			return false
		}
	}
	for _, c := range l.conditions {
		if !r.visit(r.consequence(c, v), v) {
			return false
		}
	}
	switch kind {
	case KindArray:
		return every(l.containments, func(c containment) bool { return r.contains(c, v.Items()) })
	case KindObject:
		return every(l.keyRules, func(rule *node) bool { return r.fitsKeys(rule, v) })
	}
	return true
}

func (r *run) consequence(c condition, v value.Value) *node {
	if r.visit(c.test, v) {
		return c.then
	}
	return c.otherwise
}

func (r *run) fitsKeys(rule *node, object value.Value) bool {
	for k := range childrenOf(object) {
		if !r.visit(rule, value.String(k.name)) {
			return false
		}
	}
	return true
}

func (r *run) contains(c containment, items []value.Value) bool {
	count := 0
	for _, item := range items {
		if r.visit(c.node, item) {
			count++
		}
	}
	return count >= c.least && (c.most == nil || count <= *c.most)
}

func (r *run) fitsUnion(u *union, v value.Value, kind Kinds) bool {
	if u.discriminator != nil {
		if selected := u.selected(v); selected != nil {
			return r.visit(selected, v)
		}
		return u.takesAsNull(v)
	}
	branches := u.branches()
	r.steps += len(branches) >> 3
	matches, certain := 0, 0
	for _, branch := range branches {
		if !branch.possibleKinds.Has(kind) || !r.visit(branch, v) {
			continue
		}
		if !u.isExclusive {
			return true
		}
		if matches++; branch.isCertainOf(v) {
			certain++
		}
	}
	return matches > 0 && certain < 2
}

// isCertainOf is false for a match that lacks a hidden property of its own,
// and so might not have matched the whole value.
func (n *node) isCertainOf(v value.Value) bool {
	return v.Kind() != value.KindObject || every(n.required, func(name string) bool { return !v.Get(name).IsAbsent() })
}

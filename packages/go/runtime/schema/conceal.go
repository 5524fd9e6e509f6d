package schema

import (
	"slices"

	"genruntime/value"
)

// conceal returns v without its hidden properties and items. It stands at k in outer, unless that is nil.
func (r *run) conceal(nodes []*node, v value.Value, outer *place, k key) value.Value {
	if !isContainer(v) || !slices.ContainsFunc(nodes, (*node).holdsHidden) {
		return v
	}
	p := &place{run: r, container: v, entries: nodes, nodes: withInPlace(nodes, v), outer: outer, key: k}
	return rewrite(v, func(k key, child value.Value) (value.Value, bool) {
		nodes := p.nodesAt(k)
		if !p.hides(k, child, nodes) {
			return r.conceal(nodes, child, p, k), true
		}
		// Null keeps the positions of the items that follow.
		return value.Null(), k.isIndex() && slices.ContainsFunc(p.nodes, func(n *node) bool { return n.isPositional(k.index) })
	})
}

// rewrite returns a container with what change gives for each child, less
// those that it does not keep. It makes a copy only if that is a difference.
func rewrite(container value.Value, change func(key, value.Value) (child value.Value, keep bool)) value.Value {
	if container.Kind() == value.KindArray {
		items, changed := rewriteList(container.Items(), func(i int, item value.Value) (value.Value, bool) {
			return change(key{index: i}, item)
		})
		if changed {
			return value.Array(items...)
		}
		return container
	}
	members, changed := rewriteList(container.Members(), func(_ int, member value.Member) (_ value.Member, keep bool) {
		if member.Value.IsAbsent() {
			return member, true
		}
		member.Value, keep = change(nameKey(member.Key), member.Value)
		return member, keep
	})
	if changed {
		return value.Object(members...)
	}
	return container
}

func rewriteList[T comparable](list []T, change func(int, T) (T, bool)) (result []T, changed bool) {
	for i, before := range list {
		after, keep := change(i, before)
		if !changed && (!keep || after != before) {
			result, changed = append(make([]T, 0, len(list)), list[:i]...), true
		}
		if changed && keep {
			result = append(result, after)
		}
	}
	return result, changed
}

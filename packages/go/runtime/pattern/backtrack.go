package pattern

import (
	"slices"
	"strings"
)

const mostOpenAttempts = 200_000

// task is a list of what is left to match. Its job is a term, a closing or a round.
type task struct {
	job  any
	rest *task
}

// closing is the end of a group that began at from.
type closing struct{ index, from int }

// round follows count rounds of a repeat, of which the last began at from.
type round struct {
	of          *repeat
	count, from int
}

// attempt is one way through a pattern. Attempts share tasks and captures, so
// neither is changed in place.
type attempt struct {
	tasks    *task
	at       int
	captures []string
}

func (a attempt) then(job any) attempt {
	a.tasks = &task{job, a.tasks}
	return a
}

// backtracker tries one way after another, in the order that ECMAScript gives.
type backtracker struct {
	text string
	// left is the steps that it may still take.
	left int
	open []attempt
}

func backtrack(tree *syntax, text string, budget *Budget) (matched, decided bool) {
	if budget.tried > stepsToTry {
		return false, false
	}
	b := backtracker{text: text, left: stepsToTry - budget.tried + stepsPerByte*(len(text)+1)}
	start := attempt{captures: make([]string, tree.groups)}.then(tree.root)
	for {
		if _, matched = b.match(start, false); matched || b.left < 0 || start.at == len(text) {
			budget.tried = stepsToTry - b.left
			return matched && b.left >= 0, b.left >= 0
		}
		_, start.at = step(text, start.at, false)
	}
}

// match returns the captures of the first way in which a succeeds.
func (b *backtracker) match(a attempt, backward bool) (captures []string, ok bool) {
	base := len(b.open)
	defer func() { b.open = b.open[:base] }()
	for b.left--; b.left >= 0; b.left-- {
		if a.tasks == nil {
			return a.captures, true
		}
		if a, ok = b.advance(a, backward); !ok {
			if len(b.open) == base {
				break
			}
			a, b.open = b.open[len(b.open)-1], b.open[:len(b.open)-1]
		}
		if len(b.open) > mostOpenAttempts {
			b.left = -1
		}
	}
	return nil, false
}

// advance does the first task of a, and reports whether the attempt goes on.
func (b *backtracker) advance(a attempt, backward bool) (attempt, bool) {
	job := a.tasks.job
	a.tasks = a.tasks.rest
	switch job := job.(type) {
	case *character:
		r, to := step(b.text, a.at, backward)
		moved := to != a.at
		a.at = to
		return a, moved && job.set.contains(r)
	case sequence:
		for i := range job {
			if !backward {
				i = len(job) - 1 - i
			}
			a = a.then(job[i])
		}
	case choice:
		for _, option := range slices.Backward(job) {
			b.open = append(b.open, a.then(option))
		}
		return a, false
	case *group:
		a = a.then(closing{job.index, a.at}).then(job.body)
	case closing:
		a.captures = slices.Clone(a.captures)
		a.captures[job.index] = b.text[min(job.from, a.at):max(job.from, a.at)]
	case *backreference:
		return b.refer(a, a.captures[job.group], backward)
	case *edge:
		return a, (edgesAt(b.text, a.at)&job.fact == 0) == job.negated
	case *lookaround:
		captures, found := b.match(attempt{at: a.at, captures: a.captures}.then(job.body), job.behind)
		if found {
			a.captures = captures
		}
		return a, found != job.negated
	case *repeat:
		a = a.then(round{of: job, from: -1})
	case round:
		return b.again(a, job)
	}
	return a, true
}

// refer takes what a group captured, which is empty if the group took no part.
func (b *backtracker) refer(a attempt, captured string, backward bool) (attempt, bool) {
	b.left -= len(captured) / 16
	from := a.at
	if backward {
		a.at -= len(captured)
		return a, strings.HasSuffix(b.text[:from], captured)
	}
	a.at += len(captured)
	return a, strings.HasPrefix(b.text[from:], captured)
}

func (b *backtracker) again(a attempt, last round) (attempt, bool) {
	r := last.of
	// An optional round must take something.
	if last.from == a.at && last.count > r.least {
		return a, false
	}
	if last.count == r.most {
		return a, true
	}
	more := a.then(round{r, last.count + 1, a.at}).then(r.body)
	if r.firstGroup < r.endGroup {
		more.captures = slices.Clone(a.captures)
		clear(more.captures[r.firstGroup:r.endGroup])
	}
	switch {
	case last.count < r.least:
		return more, true
	case r.lazy:
		b.open = append(b.open, more)
		return a, true
	default:
		b.open = append(b.open, a)
		return more, true
	}
}

package logbook

import (
	"context"
	"iter"
	"sync"

	"logbook/api"
)

// A follower that falls this far behind is dropped, so that it can't fill the memory.
const longestQueue = 10_000

// feed passes new entries on to those who follow them.
type feed struct {
	mu        sync.Mutex
	followers map[chan *api.Entry]bool
}

func (f *feed) publish(entries []api.Entry) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for i := range entries {
		for queue := range f.followers {
			select {
			case queue <- &entries[i]:
			default:
				delete(f.followers, queue)
				close(queue)
			}
		}
	}
}

// follow starts at once, and not with the first pull, so nothing is lost while the response begins.
func (f *feed) follow(ctx context.Context) iter.Seq2[api.Entry, error] {
	queue := make(chan *api.Entry, longestQueue)
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.followers == nil {
		f.followers = map[chan *api.Entry]bool{}
	}
	f.followers[queue] = true
	context.AfterFunc(ctx, func() { f.drop(queue) })

	return func(yield func(api.Entry, error) bool) {
		defer f.drop(queue)
		for entry := range queue {
			if !yield(*entry, nil) {
				return
			}
		}
	}
}

func (f *feed) drop(queue chan *api.Entry) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.followers[queue] {
		delete(f.followers, queue)
		close(queue)
	}
}

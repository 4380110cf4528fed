//go:build unix

package kernel

import (
	"errors"
	"os"
	"strconv"
	"syscall"
	"time"
)

// watchParent calls gone when the process with the given id has ended.
func watchParent(id string, gone func()) {
	pid, err := strconv.Atoi(id)
	if err != nil || pid <= 1 {
		return
	}
	// A dead parent that nobody has reaped still takes signals, but its children are adopted.
	direct := os.Getppid() == pid
	for !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) && (!direct || os.Getppid() == pid) {
		time.Sleep(time.Second)
	}
	gone()
}

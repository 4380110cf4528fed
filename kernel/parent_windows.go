package kernel

import (
	"strconv"

	"golang.org/x/sys/windows"
)

// watchParent calls gone when the process with the given inherited handle has ended.
func watchParent(id string, gone func()) {
	handle, err := strconv.ParseUint(id, 10, 64)
	if err != nil || handle == 0 {
		return
	}
	if event, err := windows.WaitForSingleObject(windows.Handle(handle), windows.INFINITE); err == nil && event == windows.WAIT_OBJECT_0 {
		gone()
	}
}

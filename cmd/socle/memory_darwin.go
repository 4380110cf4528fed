package main

import "golang.org/x/sys/unix"

// systemMemory returns the bytes of the machine; 0 if unknown.
func systemMemory() int64 {
	size, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return 0
	}
	return int64(size)
}

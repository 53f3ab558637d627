//go:build !linux

package main

func (a *app) watchRoom() {}

#!/bin/sh
exec "$(dirname "$0")/patient-zero" app

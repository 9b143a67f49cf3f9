No component lists this file, so it is not read.

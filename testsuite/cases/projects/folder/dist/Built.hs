What a build tool has made is not read.

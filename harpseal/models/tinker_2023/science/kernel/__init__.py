"""The log density and its exact gradient, compiled into one C function that the sampler calls.

Only ``density`` keeps machine code on disk, under a key that covers every file in this folder.
So here, unlike elsewhere, a kernel may call those of another file.
"""

/* Renders or writes an export, as a job for a Worker. */
#pragma once

#include "export/export.h"

typedef struct {
    Arena *arena;
    Export export;
    const char *path;    /* The job writes this file. If it is NULL, the job keeps the bytes. */
    const char *failure; /* This says why the file could not be written. */
    GBytes *bytes;
    int progress; /* It is a percentage, and is read atomically. */
} ExportJob;

/* Takes ownership of the arena, and keeps a reference to the export's analysis. */
ExportJob *export_job_new(Arena *arena, Export export);
void export_job_run(void *data);
void export_job_free(void *data);

#include "app/files/export_job.h"

#include "io/output.h"

ExportJob *export_job_new(Arena *arena, Export export)
{
    ExportJob *job = arena_item(arena, ExportJob);
    *job = (ExportJob){.arena = arena, .export = export};
    job->export.progress = &job->progress;
    arena_own(arena, analysis_ref(export.composition.analysis), (GDestroyNotify)analysis_unref);
    return job;
}

void export_job_run(void *data)
{
    ExportJob *job = data;
    if (job->path)
        job->failure = output_write_figure(job->path, &job->export);
    else
        job->bytes = export_render(&job->export);
}

void export_job_free(void *data)
{
    ExportJob *job = data;
    g_clear_pointer(&job->bytes, g_bytes_unref);
    arena_free(job->arena);
}

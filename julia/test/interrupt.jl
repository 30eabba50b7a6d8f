# Sends a real SIGINT to another Julia, once that has reported progress in a computation.

child_command = child_julia(joinpath(@__DIR__, "interrupted_child.jl"))
# A shell ignores SIGINT in a job that a script starts in the background, and so do its children.
ignoring_command = `sh -c 'trap "" INT; exec "$@"' sh $child_command`

@testset "SIGINT inherited $how" for (how, command) in ["as it is" => child_command,
                                                        "ignored" => ignoring_command]
    child = open(command, "r+")
    try
        @testset "$case" for case in ("after a report", "inside the callback", "after a report")
            @test readline(child) == "computing"
            kill(child, Base.SIGINT)
            @test readline(child) == "InterruptException(), after the library returned"
            @test readline(child) == "the points are still usable"
        end
        @test success(child)
    finally
        kill(child, Base.SIGKILL)
    end
end

RegisterType("stage", new ChoiceType("dev", "test", "prod"));
RegisterType("region", new PatternType(@"[a-z]{2}-[a-z]+-\d", "A region such as eu-west-1."));
RegisterHeuristic("stage", (name, env) => name == "STAGE" ? "stage" : name == "REGION" ? "region" : null);
